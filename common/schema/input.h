// SPDX-License-Identifier: MIT
// Checks and reads the texts that a client gives.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/schema/limits.h"

namespace ssd1327::schema {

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

/// Whether it has only the characters of a locale's name, and so is no path.
bool is_locale_name(std::string_view name);

/// True, yes, on or 1; false, no, off or 0.
std::optional<bool> parse_flag(std::string_view text);

} // namespace ssd1327::schema
