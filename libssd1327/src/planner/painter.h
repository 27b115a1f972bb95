// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/frame.h>
#include <ssd1327/profile.h>

#include "planner/planner.h"
#include "planner/unsent.h"
#include "transport/bus_costs.h"
#include "transport/command_buffer.h"

namespace ssd1327 {

/// Keeps a copy of the chip's RAM and start line, and turns pictures into the least traffic.
/// It assumes that every buffer it fills reaches the chip.
///
/// Glass row y shows RAM row (start line + y) % ram_rows.
class Painter {
public:
    /// The profile says where the glass lies in RAM.
    Painter(Profile profile, const Family& family, int ram_rows, const BusCosts& costs,
            planner::Shortcuts shortcuts = planner::Shortcuts::allowed);

    void set_costs(const BusCosts& costs);

    /// Forgets the chip's RAM and start line: the next paint() sets the
    /// start line to 0 and writes the whole glass, and the rows that it hides.
    void forget();

    /// See Panel::rule_out_scroll().
    void rule_out_scroll() { unsent_.mark(); }

    /// Appends what makes the glass show `picture`, which has the glass's size; nothing if it does
    /// already. Returns the number of windows.
    int paint(const Frame& picture, CommandBuffer& buffer);

    struct Urgent {
        bool changed = false; ///< Whether the pictures differ from the one before.
        int windows = 0;
    };

    /// paint() in slices: each is a call of paint_urgent() and then one of paint_oldest().
    ///
    /// This takes the pictures since the last slice, of which the last is to be shown. Where one
    /// differs little from the one before it, that whole change is appended now. Bigger changes
    /// wait.
    Urgent paint_urgent(std::span<const Frame> pictures, CommandBuffer& buffer);

    /// Appends the rows that have waited longest. Returns the number of windows.
    int paint_oldest(CommandBuffer& buffer);

    /// See Panel::slices_behind().
    int slices_behind() const { return unsent_.age(); }

    /// Appends `count` row addresses from `first` on, from the copy, whether they show or not.
    void rewrite(int first, int count, CommandBuffer& buffer);

    int row_addresses() const { return ram_.row_addresses(); }

    /// What rewrite() sends for each of them.
    int row_bytes() const { return ram_.columns * family_.cell_bytes(); }

    int start_line() const;

private:
    void store(const Frame& picture);
    int append(const planner::Plan& plan, CommandBuffer& buffer);
    void append(const planner::Write& write, CommandBuffer& buffer);

    int slice_bytes() const;
    bool is_small(const planner::Plan& plan) const;
    bool shows(int row, int start_line) const;
    planner::Changes due_now(const planner::Changes& wanted, int earlier_start_line);
    bool queue(const Frame& picture, bool may_scroll, planner::Changes& urgent);

    Profile profile_;
    const Family& family_;
    planner::Prices prices_;
    planner::Shortcuts shortcuts_;
    planner::Ram ram_;       ///< As it will be once unsent_ has been sent.
    planner::Unsent unsent_; ///< Only in rows that show.
    int urgent_bytes_ = 0;   ///< In this slice.
};

} // namespace ssd1327
