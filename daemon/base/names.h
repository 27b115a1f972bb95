// SPDX-License-Identifier: MIT
#pragma once

#include "base/call_error.h"
#include "common/text/named.h"

namespace ssd1327d {

using ssd1327::Named;

/// Ignores letter case and outer spaces. Throws CallError, with the names, if there is no such row.
template <typename T, std::size_t N>
T value_of(const std::array<Named<T>, N>& table, std::string_view what, std::string_view name) {
    if (const auto* row = find_named(table, name)) {
        return row->value;
    }
    throw CallError(CallError::Kind::invalid_args, "{} is \"{}\", but must be one of: {}", what,
                    excerpt(name), names_of(table));
}

} // namespace ssd1327d
