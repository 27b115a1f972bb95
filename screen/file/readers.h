// SPDX-License-Identifier: MIT
// The parts of read_screen(). Each throws ConfigError.
#pragma once

#include "file/origins.h"

namespace ssd1327::screen {

/// A [[page.row]]. One with no `name` keeps none.
Row read_row(const Entry& table, Origins& origins);

/// The keys `map`, `as`, `alert` and `span` of a row that has its kind.
void read_reactions(TableKeys& keys, Origins& origins, Row& row);

/// One line of [keys]. An encoder with no direction is bound both ways.
std::vector<Binding> read_bindings(const Entry& entry);

/// Gives a row the unit, the scale and so on of its built-in source, unless it has its own.
void add_builtin_defaults(Row& row);

/// A text, or a number or a flag as one.
std::string read_scalar(const Entry& entry);
/// The same, or a list of them as lines.
std::string read_lines(const Entry& entry);
/// A list of words, or one string for the shell.
std::vector<std::string> read_command(const Entry& entry);
/// A time that is not zero.
std::chrono::milliseconds read_period(const Entry& entry);

inline constexpr std::size_t longest_name = 24; ///< Of a screen or a row.
inline constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

} // namespace ssd1327::screen
