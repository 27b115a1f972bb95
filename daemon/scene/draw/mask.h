// SPDX-License-Identifier: MIT
#pragma once

#include "common/handle.h"
#include "scene/draw/pixels.h"

#include <cairo.h>

namespace ssd1327d::draw {

/// Where Cairo meets a Frame. Cairo draws coverage on an 8-bit surface, and paint() blends one
/// level into the frame by it.
class Mask {
public:
    /// `area` is the part of the frame that the mask stands for; it must lie within the frame.
    explicit Mask(Rect area);

    /// Its coordinates are the frame's.
    cairo_t* cairo() const { return cairo_.get(); }

    void paint(Frame& frame, int level) const;

private:
    Rect area_;
    ssd1327::Handle<cairo_surface_t, cairo_surface_destroy> surface_;
    ssd1327::Handle<cairo_t, cairo_destroy> cairo_;
};

} // namespace ssd1327d::draw
