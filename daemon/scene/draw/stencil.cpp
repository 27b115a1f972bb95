// SPDX-License-Identifier: MIT
#include "scene/draw/stencil.h"

namespace ssd1327d::draw {

void Stencil::paint(Frame& frame, Point offset, int level) const {
    const Point origin{area.x + offset.x, area.y + offset.y};
    const Rect part = visible_part(frame, origin.x, origin.y, area.width, area.height);
    if (part.empty()) {
        return;
    }
    for (int y = part.y; y < part.bottom(); ++y) {
        const std::uint8_t* next = &coverage[(y - origin.y) * area.width + part.x - origin.x];
        for (int x = part.x; x < part.x + part.width; ++x) {
            if (const int share = *next++; share != 0) {
                frame.set(x, y, (level * share + frame.at(x, y) * (255 - share) + 127) / 255);
            }
        }
    }
}

} // namespace ssd1327d::draw
