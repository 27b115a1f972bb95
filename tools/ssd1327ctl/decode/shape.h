// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "load.h"

namespace ssd1327decode {

struct Shaped {
    Ref<GdkPixbuf> pixels;
    bool blocks = false; ///< Each of the image's pixels became a block of one colour.
};

/// Upright, scaled, and cropped to the target.
Shaped shape(GdkPixbuf* frame, const Target& target);

/// Whether it has a clear ground, and nothing on it that would show well on black.
bool dark_on_clear(GdkPixbuf* frame);

/// One byte a pixel of the area: the frame in gray, centred on a background from 0 to 255.
std::string flatten(GdkPixbuf* frame, Size area, int background, bool invert);

} // namespace ssd1327decode
