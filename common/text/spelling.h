// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ssd1327 {

inline std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t best =
                std::min({row[i] + 1, row[i - 1] + 1, diagonal + (letter != b[i - 1] ? 1 : 0)});
            diagonal = std::exchange(row[i], best);
        }
    }
    return row.back();
}

/// The name that `typed` is a misspelling or the start of; empty if there is none.
template <typename Names>
std::string nearest(const Names& names, std::string_view typed) {
    std::string best;
    std::size_t least = typed.size() / 4 + 1;
    for (const std::string_view name : names) {
        const bool close = std::ranges::is_permutation(name, typed) ||
                           (typed.size() > 3 && name.starts_with(typed));
        if (const std::size_t distance = close ? 1 : edit_distance(name, typed); distance < least) {
            best = name;
            least = distance;
        }
    }
    return best;
}

} // namespace ssd1327
