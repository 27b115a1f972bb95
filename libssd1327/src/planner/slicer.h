// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <span>
#include <vector>

#include "planner/changes.h"
#include "planner/ram.h"

namespace ssd1327::planner {

/// Covers a set of cells by parallel cuts, each slice shrunk to the cells in it:
///
///     [# #]. . . .        [#|#]. . . .
///     [# # # #]. .        [#|#|#|#]. .
///      . .[# # # #]        . .[#|#|#|#]
///     between rows        between columns
///
/// It finds the cheapest such cover exactly. A window costs its cells plus `overhead`.
class Slicer {
public:
    explicit Slicer(int overhead) : overhead_(overhead) {}

    /// Whether the cells in `rows`, of which the first is RAM row `top`, can be covered for less
    /// than `limit`. If so, windows() has the cover.
    bool beat(int limit, std::span<const Columns> rows, int top);

    std::span<const Window> windows() const { return windows_; }

    /// Inner-loop steps taken so far: a measure of time that is the same in every run.
    int steps() const { return steps_; }

private:
    enum class Cut { between_rows, between_columns };

    /// Neighbouring rows, or columns, whose cells have the same extent. No cut is needed within.
    struct Strip {
        Range lines;
        Range extent;
    };

    void add_line(int line, Range extent);
    void read_rows(std::span<const Columns> rows, int top);
    void read_columns(std::span<const Columns> rows, int top);
    int cut_strips(int limit, Cut cut);

    int overhead_;
    int steps_ = 0;
    std::array<Strip, max_ram_rows> strips_;
    int strip_count_ = 0;
    std::vector<Window> windows_;
};

} // namespace ssd1327::planner
