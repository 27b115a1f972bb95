// SPDX-License-Identifier: MIT
#include "planner/painter.h"

#include "controller/addressing.h"

namespace ssd1327 {

Painter::Painter(const RamLayout& layout, const BusCosts& /*costs*/)
    : layout_(layout), shadow_({layout.glass.width, layout.ram_rows}) {}

void Painter::forget() {
    known_ = false;
}

int Painter::paint(const Frame& picture, Batch& batch) {
    Range changed{picture.height(), 0};
    for (int y = 0; y < picture.height(); ++y) {
        if (!known_ || !std::ranges::equal(picture.row(y), shadow_.row(y))) {
            std::ranges::copy(picture.row(y), shadow_.row(y).begin());
            changed = {std::min(changed.begin, y), y + 1};
        }
    }
    if (changed.empty()) {
        return 0;
    }
    if (!known_) {
        addressing::set_start_line(batch, 0);
    }
    known_ = true;
    rewrite(changed.begin, changed.size(), batch);
    return 1;
}

void Painter::rewrite(int first, int count, Batch& batch) {
    const bool left_is_high = ((layout_.remap & addressing::remap_columns) != 0) !=
                              ((layout_.remap & addressing::remap_nibbles) != 0);
    addressing::set_columns(
        batch, {layout_.first_column, layout_.first_column + static_cast<int>(shadow_.stride())});
    addressing::set_rows(batch, {first, first + count});
    for (int y = first; y < first + count; ++y) {
        std::ranges::transform(
            shadow_.row(y), batch.extend(Batch::Kind::data, shadow_.stride()).begin(),
            [&](std::uint8_t pair) {
                return left_is_high ? pair : static_cast<std::uint8_t>(pair << 4 | pair >> 4);
            });
    }
}

int Painter::start_line() const {
    return 0;
}

} // namespace ssd1327
