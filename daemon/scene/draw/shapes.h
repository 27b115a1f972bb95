// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <span>

#include "scene/draw/pixels.h"

namespace ssd1327d::draw {

struct Pen {
    int level = ssd1327::max_level;
    std::optional<int> fill; ///< The level of the inside.
    int thickness = 1;
    int radius = 0;                ///< Of a rectangle's corners.
    std::optional<bool> antialias; ///< By default, all but straight one-pixel lines.
};

/// Both ends are included.
void line(Frame& frame, Point from, Point to, const Pen& pen);

/// The outlines of these three lie inside the box.
void rectangle(Frame& frame, Rect box, const Pen& pen);
void ellipse(Frame& frame, Rect box, const Pen& pen);

/// In degrees clockwise from three o'clock; `start` and `sweep` are from 0 to 360.
void arc(Frame& frame, Rect box, double start, double sweep, const Pen& pen);

/// The outline is centred on the edges.
void polygon(Frame& frame, std::span<const Point> corners, const Pen& pen);

} // namespace ssd1327d::draw
