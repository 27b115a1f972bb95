// SPDX-License-Identifier: MIT
// The parts of read_screen(). Each throws ConfigError.
#pragma once

#include "file/origins.h"

namespace ssd1327::screen {

/// A [[page.row]]. One with no `name` keeps none.
Row read_row(const Entry& table, Origins& origins);

/// The keys `map`, `as`, `alert` and `span` of a row that has its kind.
void read_reactions(TableKeys& keys, Origins& origins, Row& row);

/// The options of a row that has its kind, or only those with these names.
void read_options(TableKeys& keys, Origins& origins, Row& row,
                  std::span<const std::string_view> only = {});
/// Checks a row of which all has been read, and derives the rest.
void finish_row(const TableKeys& keys, Origins& origins, Row& row);

/// The tables of a [[list]]. A [table] counts as a list of one.
std::span<const Entry> tables_of(const Entry& entry, std::string_view header);

/// One line of [keys]. An encoder with no direction is bound both ways. `menus` is the file's
/// table of that name, or an empty one.
std::vector<Binding> read_bindings(const Entry& entry, const Entry& menus, Origins& origins);
std::vector<MenuItem> read_menus(const Entry& menus, Origins& origins);
/// The name of one of the menus.
std::string read_menu_name(const Entry& entry, const Entry& menus);
/// A `command` or a `url`, with the keys that go with it.
std::optional<ErrandSpec> read_errand(TableKeys& keys, Origins& origins);

/// Gives a row the unit, the scale and so on of its built-in source, unless it has its own.
void add_builtin_defaults(Row& row);

/// A text, or a number or a flag as one.
std::string read_scalar(const Entry& entry);
/// The same, or a list of them as lines.
std::string read_lines(const Entry& entry);
/// The table of a `map`.
std::map<std::string, std::string> read_words(const Entry& table);
/// A list of words, or one string for the shell.
std::vector<std::string> read_command(const Entry& entry);
/// A time that is not zero.
std::chrono::milliseconds read_period(const Entry& entry);

inline constexpr std::size_t longest_name = 24; ///< Of a screen or a row.
inline constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

} // namespace ssd1327::screen
