// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <vector>

#include "planner/changes.h"
#include "planner/ram.h"

namespace ssd1327::planner {

/// One or two addressing commands, and then a run of data.
struct Write {
    Window window;
    int size = 0; ///< Its cells, row by row. They may stop within the window's last row.

    bool set_columns = true;       ///< False if they match the window already.
    std::optional<Range> set_rows; ///< Empty if the row pointer is at the window's top.
};

/// Orders the windows, and stretches some, so that many need one addressing command instead of two.
/// The first has both. A command costs as much as `command_cells`. It relies on these rules, which
/// apply to every family that has windows:
///
///  - The column command moves only the column pointer, and the row command only the row pointer.
///  - After the last column, the column pointer wraps to the first and the row pointer advances.
///  - After the last row, the row pointer wraps to the first.
std::vector<Write> route(std::vector<Window> windows, const Changes& changes, int ram_rows,
                         int command_cells);

/// Gives each window both addressing commands and all of its cells.
std::vector<Write> route_plainly(const std::vector<Window>& windows);

/// For a family without windows: a write for each run of changes in a row, across gaps of up to
/// `max_gap` cells.
std::vector<Write> route_by_rows(const Changes& changes, int max_gap, bool always_set_row);

} // namespace ssd1327::planner
