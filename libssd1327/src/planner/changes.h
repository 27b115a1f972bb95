// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "planner/ram.h"

namespace ssd1327::planner {

/// A set of the cells in one row: bit x stands for column x.
using Columns = std::uint64_t;

/// `range` is not empty.
constexpr Columns columns_in(Range range) {
    return ~Columns{0} >> (max_cells - range.size()) << range.begin;
}

/// From the first column to the last. `columns` is not empty.
constexpr Range extent(Columns columns) {
    return {std::countr_zero(columns), max_cells - std::countl_zero(columns)};
}

/// Takes the leftmost columns out of `columns`, up to a gap that is wider than `max_gap`.
constexpr Range take_run(Columns& columns, int max_gap) {
    Range run{std::countr_zero(columns), 0};
    do {
        const int begin = std::countr_zero(columns);
        run.end = begin + std::countr_one(columns >> begin);
        columns &= ~columns_in(run);
    } while (columns != 0 && std::countr_zero(columns) - run.end <= max_gap);
    return run;
}

/// The cells of RAM that must be written.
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

/// The cells of `ram` to change so that the glass shows `picture` from `start_line` on.
Changes find_changes(const Ram& ram, std::span<const Row> picture, int start_line);

} // namespace ssd1327::planner
