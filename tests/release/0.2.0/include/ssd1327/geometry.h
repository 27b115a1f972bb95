// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <cstdint>

namespace ssd1327 {

struct Point {
    int x = 0;
    int y = 0;

    friend constexpr bool operator==(Point, Point) = default;
};

struct Size {
    int width = 0;
    int height = 0;

    friend constexpr bool operator==(Size, Size) = default;
};

/// Half-open: the pixels from (x, y) up to, but not including, (x + width, y + height).
struct Rect {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;

    static constexpr Rect of(Size size) { return {0, 0, size.width, size.height}; }

    constexpr bool empty() const { return width <= 0 || height <= 0; }
    constexpr Point origin() const { return {x, y}; }
    constexpr Size size() const { return {width, height}; }

    /// These two overflow for huge coordinates; intersect() with a small rectangle first.
    constexpr int right() const { return x + width; }
    constexpr int bottom() const { return y + height; }

    friend constexpr bool operator==(Rect, Rect) = default;
};

/// The common part, or Rect{} if there is none. Safe for any int values.
constexpr Rect intersect(Rect a, Rect b) {
    const int x = std::max(a.x, b.x);
    const int y = std::max(a.y, b.y);
    const auto right = std::min(std::int64_t{a.x} + a.width, std::int64_t{b.x} + b.width);
    const auto bottom = std::min(std::int64_t{a.y} + a.height, std::int64_t{b.y} + b.height);
    if (right <= x || bottom <= y) {
        return {};
    }
    return {x, y, static_cast<int>(right - x), static_cast<int>(bottom - y)};
}

/// How far the picture is turned clockwise on the glass. The values are degrees.
enum class Rotation { none = 0, cw90 = 90, cw180 = 180, cw270 = 270 };

constexpr Rotation inverse(Rotation rotation) {
    return static_cast<Rotation>((360 - static_cast<int>(rotation)) % 360);
}

constexpr Size rotated(Size size, Rotation rotation) {
    const bool sideways = rotation == Rotation::cw90 || rotation == Rotation::cw270;
    return sideways ? Size{size.height, size.width} : size;
}

/// Where `rect` ends up when the picture that contains it, of size `picture`, is rotated.
constexpr Rect rotated(Rect rect, Size picture, Rotation rotation) {
    switch (rotation) {
    case Rotation::cw90:
        return {picture.height - rect.bottom(), rect.x, rect.height, rect.width};
    case Rotation::cw180:
        return {picture.width - rect.right(), picture.height - rect.bottom(), rect.width,
                rect.height};
    case Rotation::cw270:
        return {rect.y, picture.width - rect.right(), rect.height, rect.width};
    case Rotation::none:
        break;
    }
    return rect;
}

} // namespace ssd1327
