// SPDX-License-Identifier: MIT
#include "planner/painter.h"

#include <algorithm>
#include <utility>

namespace ssd1327 {

Painter::Painter(Profile profile, const Family& family, int ram_rows, const BusCosts& costs,
                 planner::Shortcuts shortcuts)
    : profile_(std::move(profile)),
      family_(family),
      prices_(family, costs),
      shortcuts_(shortcuts),
      ram_(family, profile_.size.width, ram_rows) {}

void Painter::set_costs(const BusCosts& costs) {
    if (costs != prices_.bus) {
        prices_ = {family_, costs};
    }
}

void Painter::forget() {
    std::ranges::fill(ram_.rows, planner::Row());
    ram_.known.reset();
    ram_.start_line.reset();
    unsent_ = {};
}

int Painter::paint(const Frame& picture, CommandBuffer& buffer) {
    for (int row = 0; row < row_addresses(); ++row) {
        ram_.known[row] = ram_.known[row] && unsent_.in_row(row) == 0;
    }
    const bool may_scroll = !std::exchange(unsent_, {}).before_mark();
    const planner::Plan plan = planner::plan(ram_, picture, prices_, shortcuts_, may_scroll);
    // If the hidden rows were left as noise, the first scroll would cost too much to be taken.
    if (!ram_.start_line && shortcuts_ == planner::Shortcuts::allowed) {
        rewrite(ram_.address_behind(picture.height() - 1, 0) + 1, row_addresses(), buffer);
    }
    ram_.start_line = plan.start_line.value_or(start_line());
    store(picture);
    return append(plan, buffer);
}

void Painter::store(const Frame& picture) {
    for (int y = 0; y < picture.height(); ++y) {
        ram_.rows[ram_.row_behind(y, start_line())].assign(picture.row(y), ram_.pixel_bits);
        ram_.known.set(ram_.address_behind(y, start_line()));
    }
}

/// Returns the number of windows.
int Painter::append(const planner::Plan& plan, CommandBuffer& buffer) {
    if (plan.start_line && !plan.start_line_last) {
        family_.set_start_line(buffer, *plan.start_line);
    }
    for (const planner::Write& write : plan.writes) {
        append(write, buffer);
    }
    if (plan.start_line && plan.start_line_last) {
        family_.set_start_line(buffer, *plan.start_line);
    }
    return static_cast<int>(plan.writes.size());
}

void Painter::rewrite(int first, int count, CommandBuffer& buffer) {
    const int end = std::min(first + count, row_addresses());
    const int step = family_.has_windows ? count : 1;
    for (int row = first; row < end; row += step) {
        const planner::Window window{{0, ram_.columns}, {row, std::min(row + step, end)}};
        append({.window = window, .size = window.size(), .set_rows = window.rows}, buffer);
    }
    for (int row = first; row < end; ++row) {
        ram_.known.set(row);
    }
}

int Painter::start_line() const {
    return ram_.start_line.value_or(0);
}

void Painter::append(const planner::Write& write, CommandBuffer& buffer) {
    unsent_.remove(write);
    const auto [columns, rows] = write.window;
    if (write.set_columns) {
        family_.set_columns(buffer, {profile_.first_column + columns.begin * family_.cell_columns,
                                     profile_.first_column + columns.end * family_.cell_columns});
    }
    if (write.set_rows) {
        family_.set_rows(buffer, *write.set_rows);
    }
    family_.begin_write(buffer);

    const auto cell_bytes = static_cast<std::size_t>(family_.cell_bytes());
    const auto gray4_bytes = static_cast<std::size_t>(ram_.cell.width / 2);
    const auto data = buffer.extend(CommandBuffer::Kind::data, write.size * cell_bytes);
    std::vector<std::span<const std::uint8_t>> pixels(ram_.cell.height);
    for (int row = rows.begin, done = 0; done < write.size; ++row, done += columns.size()) {
        const int cells = std::min(columns.size(), write.size - done);
        for (int y = 0; y < ram_.cell.height; ++y) {
            pixels[y] = ram_.rows[row * ram_.cell.height + y].bytes().subspan(
                columns.begin * gray4_bytes, cells * gray4_bytes);
        }
        family_.pack(profile_, pixels, data.subspan(done * cell_bytes, cells * cell_bytes));
    }
}

} // namespace ssd1327
