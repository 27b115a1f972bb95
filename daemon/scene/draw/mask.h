// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/handle.h"
#include "scene/draw/stencil.h"

#include <cairo.h>

namespace ssd1327d::draw {

/// Where Cairo meets a Frame. Cairo draws coverage, and paint() blends one level into the frame by
/// it.
class Mask {
public:
    /// `area` is the part of the frame that the mask stands for. With `colours`, what is drawn in
    /// a colour of its own, such as an emoji, covers as much as it is light.
    explicit Mask(Rect area, bool colours = false);

    /// Its coordinates are the frame's.
    cairo_t* cairo() const { return cairo_.get(); }

    Stencil stencil() const;
    void paint(Frame& frame, int level) const { stencil().paint(frame, {}, level); }

private:
    Rect area_;
    ssd1327::Handle<cairo_surface_t, cairo_surface_destroy> surface_;
    ssd1327::Handle<cairo_t, cairo_destroy> cairo_;
};

} // namespace ssd1327d::draw
