// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include <ssd1327/frame.h>

/// Drawing on a Frame. Everything here is clipped to the frame and safe for any coordinates.
namespace ssd1327d::draw {

using ssd1327::Frame;
using ssd1327::Point;
using ssd1327::Rect;
using ssd1327::Size;

/// The values are bits a pixel.
enum class PixelFormat { mono1 = 1, gray4 = 4, gray8 = 8 };

/// The bytes in a row of `width` pixels.
constexpr std::uint64_t row_bytes(PixelFormat format, int width) {
    return (static_cast<std::uint64_t>(width) * static_cast<int>(format) + 7) / 8;
}

/// `rect` without `x` columns and `y` rows at each side.
constexpr Rect inset(Rect rect, int x, int y) {
    return {rect.x + x, rect.y + y, std::max(rect.width - 2 * x, 0),
            std::max(rect.height - 2 * y, 0)};
}

/// The part of the frame within a rectangle whose numbers may be beyond an int.
Rect visible_part(const Frame& frame, std::int64_t x, std::int64_t y, std::int64_t width,
                  std::int64_t height);

/// As Frame::fill(), but by whole bytes.
void fill(Frame& frame, Rect area, int level);

/// `pixels` must hold area.height rows of row_bytes().
void blit(Frame& frame, Rect area, PixelFormat format, std::span<const std::uint8_t> pixels);

/// Lays `picture` on the frame, `opacity` percent strong; if `transparent`, not its black pixels.
void overlay(Frame& frame, const Frame& picture, Point origin, int opacity = 100,
             bool transparent = false);

/// Makes each pixel from the level `least_lit` on fully lit, and the others dark.
void threshold(Frame& frame, int least_lit);

} // namespace ssd1327d::draw
