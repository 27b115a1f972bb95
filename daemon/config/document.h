// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <ssd1327/profile.h>

#include "base/names.h"

namespace ssd1327d {

/// One `key = value` of a config file.
struct Entry {
    enum class Type { integer, real, boolean, string, array, other };

    std::string place; ///< "FILE:LINE".
    std::string table; ///< In lower case, like the key. Empty above the first table.
    std::string key;

    Type type = Type::other;
    std::string text; ///< A string's contents; any other value as TOML.
    double number = 0;
    std::vector<Entry> items;

    /// Throws ConfigError: the place, the key, and then `problem`.
    [[noreturn]] void refuse(std::string_view problem) const;

    /// Each throws ConfigError if the value is of another type or out of range.
    int integer(int low, int high) const;
    bool boolean() const;
    std::string string() const;
    std::vector<std::string> strings() const;
    std::chrono::milliseconds seconds() const;
    ssd1327::GrayTable gray_table() const;

    template <typename T, std::size_t N>
    T choice(const std::array<Named<T>, N>& names) const {
        if (const auto* row = find_named(names, text)) {
            return row->value;
        }
        refuse(fmt::format("the value is \"{}\", but must be one of: {}", excerpt(text),
                           ssd1327::lowercase(names_of(names))));
    }

private:
    [[noreturn]] void expect(std::string_view expected) const;
};

/// The entries of a TOML file in their order, as any editor may have saved it: UTF-8 or UTF-16,
/// with any line ends. Throws ConfigError for bad syntax, a table that is not one of `tables`, and
/// a key that is given twice.
std::vector<Entry> parse_document(std::string_view contents, const std::string& path,
                                  std::span<const std::string_view> tables);

} // namespace ssd1327d
