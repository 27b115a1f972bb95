// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>

#include "controller/family.h"
#include "transport/bus_costs.h"

namespace ssd1327::planner {

/// What the parts of a plan cost for one family on one bus, in nanoseconds.
struct Prices {
    Prices(const Family& family, const BusCosts& bus_costs);

    BusCosts bus;
    bool has_windows;
    std::int64_t cell;
    std::int64_t columns;
    std::int64_t rows;
    std::int64_t start_line;
    std::int64_t write; ///< Besides its addresses and its cells.

    /// The number of cells that take as long, but no more than any RAM has.
    int in_cells(std::int64_t ns) const;
};

} // namespace ssd1327::planner
