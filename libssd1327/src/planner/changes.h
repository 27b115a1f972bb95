// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "planner/ram.h"

namespace ssd1327::planner {

/// A set of columns: bit x stands for column x.
using Columns = std::uint64_t;

/// `range` is not empty.
constexpr Columns columns_in(Range range) {
    return ~Columns{0} >> (ram_columns - range.size()) << range.begin;
}

/// From the first column to the last. `columns` is not empty.
constexpr Range extent(Columns columns) {
    return {std::countr_zero(columns), ram_columns - std::countl_zero(columns)};
}

/// The bytes of RAM that must be written.
struct Changes {
    std::array<Columns, max_ram_rows> rows{};
    int count = 0;
    Window bounds; ///< Valid only if there are changes.

    void add(int row, Columns columns) {
        if (columns == 0) {
            return;
        }
        const Window added{extent(columns), {row, row + 1}};
        bounds = count == 0 ? added : join(bounds, added);
        count += std::popcount(columns & ~rows[row]);
        rows[row] |= columns;
    }
};

/// The bytes of `ram` to change so that the glass shows `picture`, `width` bytes wide, from
/// `start_line` on.
Changes find_changes(const Ram& ram, std::span<const Row> picture, int width, int start_line);

} // namespace ssd1327::planner
