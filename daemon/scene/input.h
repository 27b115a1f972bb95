// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "scene/limits.h"

namespace ssd1327d {

/// A client's text in quotation marks, for a message: on one line, and cut short if it is long.
std::string cited(std::string_view text);

/// Throws CallError unless `text` is UTF-8 that D-Bus can carry, of at most `limit` bytes.
void check_text(std::string_view what, std::string_view text,
                std::size_t limit = limits::text_bytes);

/// Without what a file or a pipe adds: a byte order mark, carriage returns, final newlines, and
/// escapes and controls for a terminal.
std::string clean_text(std::string_view text);

/// A number with nothing around it but a percent sign: "42", " 42%", "+42.5", "42,5", "4.2e1".
std::optional<double> parse_number(std::string_view text);

/// Likewise, but it must be whole and fit an int.
std::optional<int> parse_integer(std::string_view text);

/// True, yes, on or 1; false, no, off or 0.
std::optional<bool> parse_flag(std::string_view text);

} // namespace ssd1327d
