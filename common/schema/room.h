// SPDX-License-Identifier: MIT
// The words of MeasureWidget, which tells how much room a widget needs.
#pragma once

#include <map>
#include <string>

#include "common/text/named.h"

namespace ssd1327::schema {

/// Widgets that are measured at the same step have letters that match. The steps after `large` are
/// for headlines, and only texts and clocks have them.
namespace step {
inline constexpr int tight = 0;
inline constexpr int close = 1;
inline constexpr int roomy = 2;
inline constexpr int large = 3;
} // namespace step

/// How a widget arranges its parts, from the best to the last resort.
enum class Form {
    line,    ///< All in one line.
    stacked, ///< The label above the value, or several lines as they were given.
    wrapped, ///< Lines are broken between words.
    broken,  ///< Lines are broken inside a word.
    cut,     ///< It is too wide, or it is given less height than it needs.
};

inline constexpr auto form_names = std::to_array<Named<Form>>({
    {"line", Form::line},
    {"stacked", Form::stacked},
    {"wrapped", Form::wrapped},
    {"broken", Form::broken},
    {"cut", Form::cut},
});

/// The size of a layer in which a widget has one form.
struct Room {
    static constexpr int any = 1024; ///< No layer is larger.

    Form form = Form::line;
    int width = 0;
    int height = 0;
    int most_width = 0; ///< Up to these two, more room makes it better.
    int most_height = 0;
    std::map<std::string, std::string> options; ///< What the layer needs besides its own.

    friend bool operator==(const Room&, const Room&) = default;
};

} // namespace ssd1327::schema
