// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <cstdint>

#include "planner/changes.h"
#include "planner/route.h"

namespace ssd1327::planner {

/// The cells of RAM that wait for a later slice, and how long each row has waited.
class Unsent {
public:
    Columns in_row(int row) const { return rows_[row]; }

    /// The number of slices since the oldest cells were added, that one included; 0 if none wait.
    int age() const;

    /// Marks the coming slice. before_mark() holds until all that is added up to then has been
    /// sent.
    void mark() { mark_ = slice_ + 1; }
    bool before_mark() const { return slice_ + 1 - age() <= mark_; }

    void next_slice() { ++slice_; }
    void add(const Changes& changes);
    void remove(const Write& write);
    void remove_row(int row) { rows_[row] = 0; }

    /// The rows that have waited longest: as many as fit in `cells`, and at least one. Of rows with
    /// the same age, those from `top` on come first.
    Changes oldest(int cells, int top) const;

private:
    std::array<Columns, max_ram_rows> rows_{};
    std::array<std::int64_t, max_ram_rows> since_{};
    std::int64_t slice_ = 0;
    std::int64_t mark_ = 0;
};

} // namespace ssd1327::planner
