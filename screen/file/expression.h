// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssd1327::screen {

/// A program for jq, as a key of a screen file gives it.
struct Expression {
    std::size_t id = 0; ///< An index of Screen::expressions.
    std::string text;
    std::string place;             ///< "FILE:LINE", for messages.
    std::string key;               ///< Such as "label.jq".
    std::vector<std::size_t> uses; ///< Indices of Screen::sources.
    bool reads_clock = false;      ///< So it may give something new for the same inputs.
    bool is_condition = false;     ///< It runs even if a source is missing, which is then null.
};

/// What can be told of a program from its words, without jq.
struct Outline {
    std::vector<std::string> variables; ///< Those that it does not define itself, without "$".
    bool reads_clock = false;
    bool assigns = false; ///< It has a "=" outside all brackets, where "==" may be meant.
};

/// Throws std::invalid_argument if its quotes or brackets do not match. So no program can reach out
/// of the brackets that it is put in.
Outline outline_of_program(std::string_view program);

/// Whether jq takes "$" and this for a variable of ours.
bool is_variable_name(std::string_view name);

} // namespace ssd1327::screen
