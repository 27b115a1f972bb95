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
    int size = 0; ///< Its bytes, row by row. They may stop within the window's last row.

    bool set_columns = true;       ///< False if they match the window already.
    std::optional<Range> set_rows; ///< Empty if the row pointer is at the window's top.
};

/// Orders the windows, and stretches some, so that many need one addressing command instead of two.
/// The first has both. It relies on these rules, which apply to all three controllers:
///
///  - The column command moves only the column pointer, and the row command only the row pointer.
///  - After the last column, the column pointer wraps to the first and the row pointer advances.
///  - After the last row, the row pointer wraps to the first.
std::vector<Write> route(std::vector<Window> windows, const Changes& changes, int ram_rows);

/// Gives each window both addressing commands and all of its bytes.
std::vector<Write> route_plainly(const std::vector<Window>& windows);

} // namespace ssd1327::planner
