// SPDX-License-Identifier: MIT
#include "scene/draw/path.h"

#include <cmath>
#include <numbers>
#include <utility>

#include "scene/draw/mask.h"

namespace ssd1327d::draw {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;

/// How far, in pixels, a chord may lie from its arc: half of one gray level.
constexpr double chord_tolerance = 1.0 / 32;

Vertex point_on(const Ellipse& ellipse, double degrees) {
    return {ellipse.centre.x + ellipse.rx * std::cos(degrees * radians_per_degree),
            ellipse.centre.y + ellipse.ry * std::sin(degrees * radians_per_degree)};
}

/// One step of Sutherland-Hodgman clipping: keeps the side where `axis` is beyond `edge` in the
/// direction of `sign`.
void keep_side(std::vector<Vertex>& contour, double Vertex::* axis, double edge, double sign) {
    const auto inside = [&](const Vertex& vertex) { return (vertex.*axis - edge) * sign >= 0; };
    if (std::ranges::all_of(contour, inside)) {
        return;
    }
    std::vector<Vertex> kept;
    Vertex from = contour.back();
    for (const Vertex to : contour) {
        if (inside(from) != inside(to)) {
            const double share = (edge - from.*axis) / (to.*axis - from.*axis);
            kept.push_back({from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share});
            kept.back().*axis = edge;
        }
        if (inside(to)) {
            kept.push_back(to);
        }
        from = to;
    }
    contour = std::move(kept);
}

/// Cairo's time depends on the rows that edges cross, times its samples in a row: 15, 4 or 1. Only
/// a dense scribble, in which smooth edges are lost anyway, gets the coarser two.
cairo_antialias_t affordable_antialias(const std::vector<std::vector<Vertex>>& contours) {
    double rows = 0;
    for (const auto& contour : contours) {
        double y = contour.back().y;
        for (const Vertex vertex : contour) {
            rows += std::abs(vertex.y - std::exchange(y, vertex.y));
        }
    }
    return rows < 30'000    ? CAIRO_ANTIALIAS_GRAY
           : rows < 100'000 ? CAIRO_ANTIALIAS_FAST
                            : CAIRO_ANTIALIAS_NONE;
}

} // namespace

void Path::arc(const Ellipse& ellipse, double from, double to) {
    line_to(point_on(ellipse, from));
    while (from != to) {
        const double next = to > from ? std::min(to, (std::floor(from / 90) + 1) * 90)
                                      : std::max(to, (std::ceil(from / 90) - 1) * 90);
        flatten(ellipse, from, next, point_on(ellipse, next));
        from = next;
    }
}

// Within one quadrant an arc stays in the box that its ends span. If that misses the frame, the
// chord does as well as the arc.
void Path::flatten(const Ellipse& ellipse, double from, double to, Vertex end) {
    const Vertex start = contour_.back();
    const bool unseen = std::max(start.x, end.x) < 0 || std::min(start.x, end.x) > frame_.width() ||
                        std::max(start.y, end.y) < 0 || std::min(start.y, end.y) > frame_.height();
    const double sweep = (to - from) * radians_per_degree;
    if (unseen || std::max(ellipse.rx, ellipse.ry) * sweep * sweep / 8 < chord_tolerance) {
        line_to(end);
        return;
    }
    const double middle = (from + to) / 2;
    flatten(ellipse, from, middle, point_on(ellipse, middle));
    flatten(ellipse, middle, to, end);
}

void Path::close() {
    keep_side(contour_, &Vertex::x, 0, 1);
    keep_side(contour_, &Vertex::y, 0, 1);
    keep_side(contour_, &Vertex::x, frame_.width(), -1);
    keep_side(contour_, &Vertex::y, frame_.height(), -1);
    if (contour_.size() >= 3) {
        clipped_.push_back(std::move(contour_));
    }
    contour_.clear();
}

void Path::fill(int level, bool antialias) {
    close();
    Point low{frame_.width(), frame_.height()};
    Point high;
    for (const auto& contour : clipped_) {
        for (const Vertex vertex : contour) {
            const Point pixel{static_cast<int>(vertex.x), static_cast<int>(vertex.y)};
            low = {std::min(low.x, pixel.x), std::min(low.y, pixel.y)};
            high = {std::max(high.x, pixel.x + 1), std::max(high.y, pixel.y + 1)};
        }
    }
    const Rect area = visible_part(frame_, low.x, low.y, high.x - low.x, high.y - low.y);
    if (!area.empty()) {
        const Mask mask(area);
        cairo_set_antialias(mask.cairo(),
                            antialias ? affordable_antialias(clipped_) : CAIRO_ANTIALIAS_NONE);
        for (const auto& contour : clipped_) {
            cairo_new_sub_path(mask.cairo());
            for (const Vertex vertex : contour) {
                cairo_line_to(mask.cairo(), vertex.x, vertex.y);
            }
        }
        cairo_fill(mask.cairo());
        mask.paint(frame_, level);
    }
    clipped_.clear();
}

} // namespace ssd1327d::draw
