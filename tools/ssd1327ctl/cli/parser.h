// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <string>

#include "cli/verb.h"

namespace ssd1327::ctl {

struct UnknownOption : Failure {
    UnknownOption(std::string name, const std::string& message)
        : Failure(Status::usage, message), option(std::move(name)) {}

    std::string option;
};

/// Reads the words that follow a verb's name, or throws a usage Failure.
///
/// Only "--" and a letter start an option, and nothing does after a lone "--". So "-5", "-x" and
/// "--- done ---" are operands in any position. Option names ignore letter case, and a value
/// follows after "=" or as the next word.
Arguments parse_arguments(const Parameters& parameters, std::span<const std::string> words);

bool is_option(std::string_view word);

/// `usage` is what comes before the parameters in the synopsis.
std::string help_text(const std::string& usage, std::string_view summary,
                      const Parameters& parameters);

} // namespace ssd1327::ctl
