// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>

#include <ssd1327/frame.h>

#include "planner/planner.h"
#include "transport/bus_costs.h"
#include "transport/command_buffer.h"

namespace ssd1327 {

/// Where a module's glass lies in its controller's RAM. Glass row y shows RAM row
/// (start line + y) % ram_rows.
struct RamLayout {
    Size glass;
    int ram_rows = 0;
    int first_column = 0;
    std::uint8_t remap = 0; ///< The re-map register between updates; it increments horizontally.
};

/// Keeps a copy of the chip's RAM and start line, and turns pictures into the least traffic.
/// It assumes that every buffer it fills reaches the chip.
class Painter {
public:
    Painter(const RamLayout& layout, const BusCosts& costs,
            planner::Shortcuts shortcuts = planner::Shortcuts::allowed);

    /// Forgets the chip's RAM and start line: the next paint() sets the
    /// start line to 0 and writes the whole glass.
    void forget();

    /// Appends what makes the glass show `picture`, which has the glass's size; nothing if it does
    /// already. Returns the number of windows.
    int paint(const Frame& picture, CommandBuffer& buffer);

    /// Appends `count` RAM rows from `first` on, from the copy, whether they are visible or not.
    /// Only after a paint().
    void rewrite(int first, int count, CommandBuffer& buffer);

    int start_line() const;

private:
    void append(const planner::Write& write, CommandBuffer& buffer) const;

    RamLayout layout_;
    BusCosts costs_;
    planner::Shortcuts shortcuts_;
    planner::Ram ram_;
};

} // namespace ssd1327
