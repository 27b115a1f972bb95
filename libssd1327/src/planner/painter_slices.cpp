// SPDX-License-Identifier: MIT
// How the Painter sends a big update in slices, so that a small change need not wait for it.
#include <algorithm>

#include "planner/painter.h"

namespace ssd1327 {
namespace {

/// The longest that a small change waits for a slice.
constexpr int slice_ns = 24'000'000;

/// Each slice needs a window of its own. On a slow bus, this keeps their cost below 3%.
constexpr int least_slice_bytes = 448;

} // namespace

int Painter::slice_bytes() const {
    return std::max(slice_ns / std::max(prices_.bus.byte_ns, 1), least_slice_bytes);
}

/// Up to a quarter of the glass, so that a menu's highlight and a line of a log are small.
bool Painter::is_small(const planner::Plan& plan) const {
    const int quarter = row_bytes() * profile_.size.height / ram_.cell.height / 4;
    return plan.bus_ns <= std::int64_t{std::max(quarter, slice_bytes())} * prices_.bus.byte_ns;
}

bool Painter::shows(int row, int start_line) const {
    return (row - start_line + ram_.height()) % ram_.height() < profile_.size.height;
}

Painter::Urgent Painter::paint_urgent(std::span<const Frame> pictures, CommandBuffer& buffer) {
    urgent_bytes_ = 0;
    // While some of an old page is left on the glass, the new one's scroll would move that too.
    const bool may_scroll = !unsent_.before_mark();
    unsent_.next_slice();
    if (!ram_.start_line) {
        return {true, paint(pictures.back(), buffer)}; // The glass shows noise.
    }
    // The usual case: nothing waits, and all that has changed is small.
    if (slices_behind() == 0) {
        const planner::Plan plan =
            planner::plan(ram_, pictures.back(), prices_, shortcuts_, may_scroll);
        if (is_small(plan)) {
            ram_.start_line = plan.start_line.value_or(start_line());
            store(pictures.back());
            return {!plan.writes.empty(), append(plan, buffer)};
        }
    }

    const int earlier_start_line = start_line();
    bool changed = false;
    planner::Changes wanted;
    for (const Frame& picture : pictures) {
        changed |= queue(picture, may_scroll, wanted);
    }
    planner::Plan plan =
        planner::plan(ram_, due_now(wanted, earlier_start_line), prices_, shortcuts_);
    if (start_line() != earlier_start_line) {
        plan.start_line = start_line();
        plan.start_line_last = profile_.size.height < ram_.height();
    }
    urgent_bytes_ = static_cast<int>(plan.bus_ns / std::max(prices_.bus.byte_ns, 1));
    return {changed, append(plan, buffer)};
}

/// The waiting cells that cannot wait for a later slice. It drops those that no longer show.
planner::Changes Painter::due_now(const planner::Changes& wanted, int earlier_start_line) {
    planner::Changes due;
    for (int address = 0; address < row_addresses(); ++address) {
        bool shown = false;
        bool appears = false;
        for (int row = address * ram_.cell.height; row < (address + 1) * ram_.cell.height; ++row) {
            shown |= shows(row, start_line());
            appears |= shows(row, start_line()) && !shows(row, earlier_start_line);
        }
        const planner::Columns unsent = unsent_.in_row(address);
        if (shown) {
            // A hidden row may hold noise, so it is written before the start line shows it.
            due.add(address, appears ? unsent : unsent & wanted.rows[address]);
        } else {
            ram_.known[address] = ram_.known[address] && unsent == 0;
            unsent_.remove_row(address);
        }
    }
    return due;
}

/// Makes `picture` the one to be sent, and returns whether it differs from the one before. If the
/// change is small, its windows are added to `urgent`.
bool Painter::queue(const Frame& picture, bool may_scroll, planner::Changes& urgent) {
    const planner::Plan plan = planner::plan(ram_, picture, prices_, shortcuts_, may_scroll);
    const bool small = is_small(plan);
    // A big scroll puts rows out of place for a while, and somebody may be waiting for those.
    if (plan.start_line && (small || slices_behind() == 0)) {
        ram_.start_line = plan.start_line;
    }
    unsent_.add(find_changes(ram_, ram_.rows_of(picture), start_line()));
    store(picture);
    if (small) {
        for (const planner::Write& write : plan.writes) {
            for (int row = write.window.rows.begin; row < write.window.rows.end; ++row) {
                urgent.add(row, planner::columns_in(write.window.columns));
            }
        }
    }
    return !plan.writes.empty();
}

int Painter::paint_oldest(CommandBuffer& buffer) {
    if (slices_behind() == 0) {
        return 0;
    }
    // Waiting rows get at least half of the bus, however many small changes come.
    const planner::Changes oldest =
        unsent_.oldest(std::max(slice_bytes(), urgent_bytes_) / family_.cell_bytes(),
                       ram_.address_behind(0, start_line()));
    return append(planner::plan(ram_, oldest, prices_, shortcuts_), buffer);
}

} // namespace ssd1327
