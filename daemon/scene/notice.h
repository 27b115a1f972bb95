// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "scene/draw/fit.h"
#include "scene/layer.h"
#include "scene/screen.h"

namespace ssd1327d {

/// A message from Notify.
struct Notice {
    std::string text;
    Time until;
    Look look;
};

/// Where a canvas that lies at `area` can show text that is cut off neither by a round panel's rim
/// nor by the pixel shift; in the canvas's coordinates. A canvas that reaches beyond the screen is
/// meant to be moved, and gets all of itself.
draw::TextRegion safe_region(const Screen& screen, ssd1327::Rect area);

/// A framed card in the middle of the screen, as high as the text needs; on a round one, a disc.
Look paint_notice(std::string_view text, const Screen& screen, draw::Typesetter& typesetter);

} // namespace ssd1327d
