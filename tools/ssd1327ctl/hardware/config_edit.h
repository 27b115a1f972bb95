// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssd1327::ctl {

/// A line of the config whose value is a number, a flag or a name.
struct Setting {
    std::string table;
    std::string key;
    std::string value;
    bool quoted = false; ///< For a name, which must need no escapes.

    std::string literal() const { return quoted ? '"' + value + '"' : value; }
};

/// The settings as they are written in a file, each under its table's heading.
std::string setting_lines(const std::vector<Setting>& settings);

/// The text of a config with these settings, and all else as it was. Only UTF-16 becomes UTF-8.
/// Throws if the text is not TOML, or is laid out so that it cannot be changed safely.
std::string with_settings(std::string text, const std::string& path,
                          const std::vector<Setting>& settings);

/// Whether both texts are TOML with the same keys and values, whatever their comments and order.
bool same_settings(std::string_view first, std::string_view second);

} // namespace ssd1327::ctl
