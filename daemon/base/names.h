// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "base/failure.h"
#include "common/text.h"

namespace ssd1327d {

/// One row of a table that gives the values of an enumeration their public names.
template <typename T>
struct Named {
    const char* name;
    T value;
};

template <typename T, std::size_t N>
const char* name_of(const std::array<Named<T>, N>& table, T value) {
    return std::ranges::find(table, value, &Named<T>::value)->name;
}

/// Ignores letter case and outer blanks. Throws Failure, with the names, if there is no such row.
template <typename T, std::size_t N>
T value_of(const std::array<Named<T>, N>& table, std::string_view what, std::string_view name) {
    const std::string wanted = ssd1327::lowercase(ssd1327::trim(name));
    for (const Named<T>& row : table) {
        if (wanted == row.name) {
            return row.value;
        }
    }
    throw Failure(Failure::Kind::invalid_args, "{} is \"{}\", but must be one of: {}", what,
                  excerpt(name), ssd1327::join(table, &Named<T>::name));
}

} // namespace ssd1327d
