// SPDX-License-Identifier: MIT
// The parts of load_screen() that read a [[page.row]].
#pragma once

#include "common/toml/document.h"
#include "screen/screen.h"

namespace ssd1327ctl {

/// `usual` has the file's folder and its `every`. Throws ConfigError.
ScreenRow read_row(const ssd1327::Entry& table, const SourceSpec& usual);

/// A list of words, or one string for the shell.
std::vector<std::string> read_command(const ssd1327::Entry& entry);
/// Letters, digits, "_" and "-".
std::string read_name(const ssd1327::Entry& entry);
/// A time that is not zero.
std::chrono::milliseconds read_period(const ssd1327::Entry& entry);

inline constexpr std::string_view name_characters =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";

// From the daemon's table of options, in widget_options.cpp.

std::string read_kind(const ssd1327::Entry& entry);
/// Checks a widget option as far as the table allows, and adds it to a row that has its kind.
/// Returns false if there is no such option.
bool read_widget_option(const ssd1327::Entry& entry, ScreenRow& row);
/// "a, b, c"
std::string widget_options_of(const ScreenRow& row);

} // namespace ssd1327ctl
