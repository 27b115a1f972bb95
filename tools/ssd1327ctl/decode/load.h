// SPDX-License-Identifier: MIT
#pragma once

#include <gdk-pixbuf/gdk-pixbuf.h>

#include <string_view>

#include "common/os/handle.h"
#include "container.h"

namespace ssd1327decode {

template <typename Object>
using Ref = ssd1327::Handle<Object, g_object_unref>;

struct Size {
    int width = 0;
    int height = 0;
};

/// The area that an image is for, and how it goes there.
struct Target {
    Size size;
    std::string_view scaling; ///< fit, fill, stretch or unscaled.

    /// How large an image of this size comes out, before it is cropped to the area. With
    /// `whole_pixels`, a factor of 2 or more is rounded to a whole number.
    Size scaled(Size image, bool whole_pixels) const;
};

/// Decodes a whole file; a still image is an animation of one frame. The target only lets a JPEG
/// be decoded smaller and an SVG be drawn sharp. Throws std::runtime_error with a message for
/// users. For a picture that is too large, it prints that message itself and ends the program.
Ref<GdkPixbufAnimation> load(const Container& file, Target target);

} // namespace ssd1327decode
