// SPDX-License-Identifier: MIT
#include "scene/draw/shapes.h"

#include <array>
#include <cmath>
#include <numbers>

#include "scene/draw/path.h"

namespace ssd1327d::draw {
namespace {

Vertex centre_of(Point pixel) {
    return {pixel.x + 0.5, pixel.y + 0.5};
}

bool is_steep(Vertex from, Vertex to) {
    return std::abs(to.y - from.y) > std::abs(to.x - from.x);
}

/// One pixel for each step along the longer axis, and only the steps that the frame spans.
void hairline(Frame& frame, Point from, Point to, int level) {
    const bool steep = is_steep(centre_of(from), centre_of(to));
    Size size = frame.size();
    if (steep) {
        std::swap(from.x, from.y);
        std::swap(to.x, to.y);
        std::swap(size.width, size.height);
    }
    if (from.x > to.x) {
        std::swap(from, to);
    }
    const double run = std::max(static_cast<double>(to.x) - from.x, 1.0);
    const double rise = static_cast<double>(to.y) - from.y;
    for (int x = std::max(from.x, 0); x <= std::min(to.x, size.width - 1); ++x) {
        const double y = from.y + std::floor((static_cast<double>(x) - from.x) * rise / run + 0.5);
        if (y >= 0 && y < size.height) {
            const int across = static_cast<int>(y);
            frame.set(steep ? across : x, steep ? x : across, level);
        }
    }
}

/// A clockwise band along the segment, which reaches `overhang` past each end.
void add_band(Path& path, Vertex from, Vertex to, double thickness, double overhang) {
    const double length = std::hypot(to.x - from.x, to.y - from.y);
    const Vertex unit =
        length > 0 ? Vertex{(to.x - from.x) / length, (to.y - from.y) / length} : Vertex{1, 0};
    const auto corner = [&](Vertex end, double along, double across) {
        path.line_to(
            {end.x + unit.x * along - unit.y * across, end.y + unit.y * along + unit.x * across});
    };
    corner(from, -overhang, -thickness / 2);
    corner(to, overhang, -thickness / 2);
    corner(to, overhang, thickness / 2);
    corner(from, -overhang, thickness / 2);
    path.close();
}

/// The clockwise slice of a disc that closes the gap between two bands, on the outside of the turn.
void add_joint(Path& path, Vertex from, Vertex corner, Vertex to, double thickness) {
    const auto heading = [](Vertex a, Vertex b) {
        return std::atan2(b.y - a.y, b.x - a.x) * 180 / std::numbers::pi;
    };
    const double turn = std::remainder(heading(corner, to) - heading(from, corner), 360);
    const double start = turn > 0 ? heading(from, corner) - 90 : heading(corner, to) + 90;
    path.arc({corner, thickness / 2, thickness / 2}, start, start + std::abs(turn));
    path.line_to(corner);
    path.close();
}

/// Moves a line of even thickness off the pixel centres, so that its edges fall between pixels.
double grid_shift(const Pen& pen) {
    return pen.thickness % 2 == 0 ? -0.5 : 0;
}

/// A box with elliptical corners. A rectangle and an ellipse are its two extremes.
struct RoundedBox {
    Rect box;
    double rx;
    double ry;

    /// Adds the contour that lies `depth` inside it, if there is room for one.
    void add_to(Path& path, double depth, bool clockwise) const {
        if (2 * depth >= std::min(box.width, box.height)) {
            return;
        }
        const double x = std::max(rx - depth, 0.0);
        const double y = std::max(ry - depth, 0.0);
        const double left = box.x + depth + x;
        const double top = box.y + depth + y;
        const double right = box.x - depth - x + box.width;
        const double bottom = box.y - depth - y + box.height;
        const std::array<Vertex, 4> centres{
            {{right, bottom}, {left, bottom}, {left, top}, {right, top}}};
        for (int step = 0; step < 4; ++step) {
            const int quadrant = clockwise ? step : 3 - step;
            const double start = 90.0 * quadrant;
            path.arc({centres[quadrant], x, y}, clockwise ? start : start + 90,
                     clockwise ? start + 90 : start);
        }
        path.close();
    }

    void paint(Frame& frame, const Pen& pen) const {
        const bool antialias = pen.antialias.value_or(true);
        const bool solid = pen.fill == pen.level;
        Path path(frame);
        if (pen.fill && !solid) {
            // It ends under the outline, so that neither a seam nor a fringe shows.
            add_to(path, pen.thickness / 2.0, true);
            path.fill(*pen.fill, antialias);
        }
        add_to(path, 0, true);
        if (!solid) {
            add_to(path, pen.thickness, false);
        }
        path.fill(pen.level, antialias);
    }
};

} // namespace

void line(Frame& frame, Point from, Point to, const Pen& pen) {
    const bool antialias = pen.antialias.value_or(pen.thickness > 1);
    if (pen.thickness == 1 && !antialias) {
        hairline(frame, from, to, pen.level);
        return;
    }
    Vertex start = centre_of(from);
    Vertex end = centre_of(to);
    const auto across = is_steep(start, end) ? &Vertex::x : &Vertex::y;
    start.*across += grid_shift(pen);
    end.*across += grid_shift(pen);
    Path path(frame);
    add_band(path, start, end, pen.thickness, 0.5);
    path.fill(pen.level, antialias);
}

void rectangle(Frame& frame, Rect box, const Pen& pen) {
    if (pen.radius > 0) {
        const double radius = std::min<double>(pen.radius, std::min(box.width, box.height) / 2.0);
        RoundedBox{box, radius, radius}.paint(frame, pen);
        return;
    }
    const std::int64_t x = box.x;
    const std::int64_t y = box.y;
    const std::int64_t side = std::min(pen.thickness, box.width);
    const std::int64_t lid = std::min(pen.thickness, box.height);
    if (pen.fill) {
        fill(frame, box, *pen.fill);
    }
    fill(frame, visible_part(frame, x, y, box.width, lid), pen.level);
    fill(frame, visible_part(frame, x, y + box.height - lid, box.width, lid), pen.level);
    fill(frame, visible_part(frame, x, y, side, box.height), pen.level);
    fill(frame, visible_part(frame, x + box.width - side, y, side, box.height), pen.level);
}

void ellipse(Frame& frame, Rect box, const Pen& pen) {
    RoundedBox{box, box.width / 2.0, box.height / 2.0}.paint(frame, pen);
}

void arc(Frame& frame, Rect box, double start, double sweep, const Pen& pen) {
    if (sweep >= 360) {
        ellipse(frame, box, pen);
        return;
    }
    if (sweep <= 0 || box.empty()) {
        return;
    }
    const auto at_depth = [&](double depth) {
        const Vertex centre{box.x + box.width / 2.0, box.y + box.height / 2.0};
        const bool room = 2 * depth < std::min(box.width, box.height);
        return room ? Ellipse{centre, box.width / 2.0 - depth, box.height / 2.0 - depth}
                    : Ellipse{centre};
    };
    const bool antialias = pen.antialias.value_or(true);
    const bool solid = pen.fill == pen.level;
    const Ellipse hub{at_depth(0).centre};
    Path path(frame);
    if (pen.fill && !solid) {
        path.arc(at_depth(pen.thickness / 2.0), start, start + sweep);
        path.line_to(hub.centre);
        path.fill(*pen.fill, antialias);
    }
    path.arc(at_depth(0), start, start + sweep);
    path.arc(solid ? hub : at_depth(pen.thickness), start + sweep, start);
    path.fill(pen.level, antialias);
}

void polygon(Frame& frame, std::span<const Point> corners, const Pen& pen) {
    const bool antialias = pen.antialias.value_or(pen.thickness > 1);
    const auto vertex = [&](Point corner) {
        const Vertex centre = centre_of(corner);
        return Vertex{centre.x + grid_shift(pen), centre.y + grid_shift(pen)};
    };
    Path path(frame);
    if (pen.fill) {
        for (const Point corner : corners) {
            path.line_to(vertex(corner));
        }
        path.fill(*pen.fill, antialias);
    }
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Point from = corners[i];
        const Point to = corners[(i + 1) % corners.size()];
        if (pen.thickness == 1 && !antialias) {
            hairline(frame, from, to, pen.level);
            continue;
        }
        add_band(path, vertex(from), vertex(to), pen.thickness, 0);
        add_joint(path, vertex(from), vertex(to), vertex(corners[(i + 2) % corners.size()]),
                  pen.thickness);
    }
    path.fill(pen.level, antialias);
}

} // namespace ssd1327d::draw
