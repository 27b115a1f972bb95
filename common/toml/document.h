// SPDX-License-Identifier: MIT
// The reader of the config file and of screen files.
#pragma once

#include <chrono>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/text/named.h"

namespace ssd1327 {

/// what() names the file, the line and the key, and what would be accepted.
class ConfigError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// One `key = value` of a TOML file, a table, or an item of a list.
struct Entry {
    enum class Type { integer, real, boolean, string, array, table, other };

    std::string place; ///< "FILE:LINE".
    std::string table; ///< Such as "bus" or "page.row". Empty above the first table.
    std::string key;   ///< In lower case, like the table. An item has its list's key.

    Type type = Type::other;
    std::string text; ///< A string's contents; any other value as TOML.
    double number = 0;
    std::vector<Entry> items; ///< Of a list or a table, in the file's order.
    std::string spelling;     ///< The key in the letter case that it was written in.

    /// Throws ConfigError: the place, the key, and then `problem`.
    [[noreturn]] void refuse(std::string_view problem) const;
    /// The same, with "the value is ..., but must be `expected`".
    [[noreturn]] void expect(std::string_view expected) const;

    /// Each throws ConfigError if the value is of another type or out of range. Numbers and flags
    /// may be in quotes, and seconds may then have a unit, as in "2min".
    int integer(int low, int high) const;
    bool boolean() const;
    std::string string() const;
    std::vector<std::string> strings() const;
    std::chrono::milliseconds seconds() const;

    template <typename T, std::size_t N>
    T choice(const std::array<Named<T>, N>& names) const {
        if (const auto* row = find_named(names, text)) {
            return row->value;
        }
        expect("one of: " + lowercase(names_of(names)));
    }

    /// For a string that holds a number or a flag, such as "0x3C", that value. Otherwise a copy.
    Entry unquoted() const;
};

/// A TOML file as one table, however an editor has saved it: UTF-8 or UTF-16, with any line ends.
/// Throws ConfigError for bad syntax and for a key that is given twice. The keys of a table with
/// one of the names in `of_data` may differ in letter case alone.
Entry parse_tree(std::string_view contents, const std::string& path,
                 std::span<const std::string_view> of_data = {});

/// The entries of a file whose tables are not nested. Also throws for a table that is not one of
/// `tables`.
std::vector<Entry> parse_document(std::string_view contents, const std::string& path,
                                  std::span<const std::string_view> tables);

} // namespace ssd1327
