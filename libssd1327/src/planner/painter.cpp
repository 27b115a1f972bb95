// SPDX-License-Identifier: MIT
#include "planner/painter.h"

#include <algorithm>
#include <utility>

#include "controller/addressing.h"

namespace ssd1327 {

Painter::Painter(const RamLayout& layout, const BusCosts& costs, planner::Shortcuts shortcuts)
    : layout_(layout), costs_(costs), shortcuts_(shortcuts) {
    ram_.rows.resize(layout.ram_rows);
}

void Painter::forget() {
    std::ranges::fill(ram_.rows, planner::Row());
    ram_.known.reset();
    ram_.start_line.reset();
    unsent_ = {};
}

int Painter::paint(const Frame& picture, CommandBuffer& buffer) {
    for (int row = 0; row < ram_.height(); ++row) {
        ram_.known[row] = ram_.known[row] && unsent_.in_row(row) == 0;
    }
    const bool may_scroll = !std::exchange(unsent_, {}).before_mark();
    const planner::Plan plan = planner::plan(ram_, picture, costs_, shortcuts_, may_scroll);
    // If the hidden rows were left as noise, the first scroll would cost too much to be taken.
    if (!ram_.start_line && shortcuts_ == planner::Shortcuts::allowed) {
        rewrite(picture.height(), ram_.height() - picture.height(), buffer);
    }
    ram_.start_line = plan.start_line.value_or(start_line());
    store(picture);
    return append(plan, buffer);
}

void Painter::store(const Frame& picture) {
    for (int y = 0; y < picture.height(); ++y) {
        const int row = ram_.row_behind(y, start_line());
        ram_.rows[row] = planner::Row(picture.row(y));
        ram_.known.set(row);
    }
}

/// Returns the number of windows.
int Painter::append(const planner::Plan& plan, CommandBuffer& buffer) {
    if (plan.start_line && !plan.start_line_last) {
        addressing::set_start_line(buffer, *plan.start_line);
    }
    for (const planner::Write& write : plan.writes) {
        append(write, buffer);
    }
    if (plan.start_line && plan.start_line_last) {
        addressing::set_start_line(buffer, *plan.start_line);
    }
    return static_cast<int>(plan.writes.size());
}

void Painter::rewrite(int first, int count, CommandBuffer& buffer) {
    const planner::Window window{.columns = {0, (layout_.glass.width + 1) / 2},
                                 .rows = {first, std::min(first + count, ram_.height())}};
    if (window.rows.empty()) {
        return;
    }
    append({.window = window, .size = window.size(), .set_rows = window.rows}, buffer);
    for (int row = window.rows.begin; row < window.rows.end; ++row) {
        ram_.known.set(row);
    }
}

int Painter::start_line() const {
    return ram_.start_line.value_or(0);
}

// A column address is a byte of two pixels, and a window's bytes go row by row:
//
//                 first_column   + 1       + 2
//               +---------+---------+---------+--
//   start line  | x0   x1 | x2   x3 | x4   x5 |      glass row 0
//          + 1  | x0   x1 | x2   x3 | x4   x5 |      glass row 1
//               +---------+---------+---------+--
//
// The re-map register can reverse the columns and swap the pixels of a byte. The left pixel is the
// high nibble, as in a Frame, exactly when it does one of the two.
void Painter::append(const planner::Write& write, CommandBuffer& buffer) {
    unsent_.remove(write);
    const auto [columns, rows] = write.window;
    if (write.set_columns) {
        addressing::set_columns(
            buffer, {layout_.first_column + columns.begin, layout_.first_column + columns.end});
    }
    if (write.set_rows) {
        addressing::set_rows(buffer, *write.set_rows);
    }

    const std::span<std::uint8_t> data = buffer.extend(CommandBuffer::Kind::data, write.size);
    for (int row = rows.begin, done = 0; done < write.size; ++row, done += columns.size()) {
        const int size = std::min(columns.size(), write.size - done);
        std::ranges::copy(ram_.rows[row].bytes().subspan(columns.begin, size), &data[done]);
    }

    const bool reversed = (layout_.remap & addressing::remap_columns) != 0;
    const bool swapped = (layout_.remap & addressing::remap_nibbles) != 0;
    if (reversed == swapped) {
        for (std::uint8_t& pair : data) {
            pair = static_cast<std::uint8_t>(pair << 4 | pair >> 4);
        }
    }
}

} // namespace ssd1327
