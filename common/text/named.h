// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "common/text/text.h"

namespace ssd1327 {

/// One row of a table that gives values their public names.
template <typename T>
struct Named {
    const char* name;
    T value;
};

/// The first name of a value that is in the table.
template <typename T, std::size_t N>
constexpr const char* name_of(const std::array<Named<T>, N>& table, T value) {
    return std::ranges::find(table, value, &Named<T>::value)->name;
}

/// The row with this name, or null. Ignores letter case, and spaces around the name.
template <typename Row, std::size_t N>
const Row* find_named(const std::array<Row, N>& table, std::string_view name) {
    const auto* row = std::ranges::find(table, lowercase(trim(name)),
                                        [](const Row& other) { return lowercase(other.name); });
    return row == table.end() ? nullptr : row;
}

/// "a, b, c", with `last_separator` before the last name.
template <typename Row, std::size_t N>
std::string names_of(const std::array<Row, N>& table, std::string_view last_separator = ", ") {
    std::string names = join(table, &Row::name);
    return N > 1 ? names.replace(names.rfind(", "), 2, last_separator) : names;
}

} // namespace ssd1327
