// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <vector>

#include "scene/draw/pixels.h"

namespace ssd1327d::draw {

/// How much of each pixel in an area is covered, from 0 to 255.
struct Stencil {
    Rect area;
    std::vector<std::uint8_t> coverage; ///< By rows.

    /// Blends one level into the frame, with the area moved by `offset`.
    void paint(Frame& frame, Point offset, int level) const;
};

} // namespace ssd1327d::draw
