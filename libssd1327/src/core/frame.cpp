// SPDX-License-Identifier: MIT
#include <ssd1327/frame.h>

#include <algorithm>

#include <fmt/core.h>

namespace ssd1327 {

Frame::Frame(Size size) : size_(size) {
    if (size.width < 0 || size.height < 0) {
        throw Error(Error::Kind::invalid,
                    fmt::format("a frame cannot be {}x{}: its size must not be negative",
                                size.width, size.height));
    }
    bytes_.resize(stride() * size.height);
}

Frame::Frame(Size size, std::span<const std::uint8_t> gray4) : Frame(size) {
    if (gray4.size() != bytes_.size()) {
        throw Error(Error::Kind::invalid,
                    fmt::format("a gray4 frame of {}x{} takes {} bytes, not {}", size.width,
                                size.height, bytes_.size(), gray4.size()));
    }
    std::ranges::copy(gray4, bytes_.begin());
    if (size.width % 2 != 0) {
        // Padding takes part in comparisons.
        for (int y = 0; y < size.height; ++y) {
            row(y).back() &= 0xF0;
        }
    }
}

void Frame::fill(Rect area, int level) {
    area = intersect(area, Rect::of(size_));
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            set(x, y, level);
        }
    }
}

Frame Frame::rotated(Rotation rotation) const {
    if (rotation == Rotation::none) {
        return *this;
    }
    Frame turned(ssd1327::rotated(size_, rotation));
    for (int y = 0; y < height(); ++y) {
        for (int x = 0; x < width(); ++x) {
            const Rect to = ssd1327::rotated(Rect{x, y, 1, 1}, size_, rotation);
            turned.set(to.x, to.y, at(x, y));
        }
    }
    return turned;
}

Frame Frame::shifted(Point offset) const {
    if (offset == Point{}) {
        return *this;
    }
    Frame moved(size_);
    const Rect area = intersect({offset.x, offset.y, width(), height()}, Rect::of(size_));
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            moved.set(x, y, at(x - offset.x, y - offset.y));
        }
    }
    return moved;
}

} // namespace ssd1327
