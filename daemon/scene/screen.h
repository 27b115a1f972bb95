// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/geometry.h>

namespace ssd1327d {

/// The glass as clients see it, that is, after rotation.
struct Screen {
    ssd1327::Size size;
    bool round = false;
    int margin = 0; ///< Pixels that built-in screens keep free at each edge, for the pixel shift.
    bool two_levels = false; ///< Levels from 8 are lit, and the others dark.

    friend bool operator==(const Screen&, const Screen&) = default;
};

} // namespace ssd1327d
