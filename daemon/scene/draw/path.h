// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "scene/draw/pixels.h"

namespace ssd1327d::draw {

/// Pixel (x, y) is the square from (x, y) to (x + 1, y + 1).
struct Vertex {
    double x = 0;
    double y = 0;
};

struct Ellipse {
    Vertex centre;
    double rx = 0;
    double ry = 0;
};

/// Closed contours of straight edges, to be filled on one frame by the nonzero winding rule.
///
/// Cairo keeps coordinates in 24.8 fixed point, and its time grows with a curve's length. So curves
/// are flattened here, finely only where they cross the frame, and Cairo is given only what is
/// left after clipping, which is done in doubles.
class Path {
public:
    explicit Path(Frame& frame) : frame_(frame) {}

    void line_to(Vertex vertex) { contour_.push_back(vertex); }

    /// Angles are degrees clockwise from three o'clock, at most a few turns; `to` may be the
    /// smaller one.
    void arc(const Ellipse& ellipse, double from, double to);

    /// Ends a contour.
    void close();

    void fill(int level, bool antialias);

private:
    void flatten(const Ellipse& ellipse, double from, double to, Vertex end);

    Frame& frame_;
    std::vector<Vertex> contour_;
    std::vector<std::vector<Vertex>> clipped_;
};

} // namespace ssd1327d::draw
