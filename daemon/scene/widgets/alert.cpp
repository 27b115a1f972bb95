// SPDX-License-Identifier: MIT
#include "scene/widgets/alert.h"

#include "scene/draw/pixels.h"

namespace ssd1327d {

void mark_alert(ssd1327::Frame& frame, int level) {
    const ssd1327::Frame widget = frame;
    const int ground = (level + 4) / 8;
    const auto is_lit = [&](int x, int y) { return widget.at(x, y) > level / 2; };
    for (int y = 0; y < frame.height(); ++y) {
        for (int x = 0; x < frame.width(); ++x) {
            const bool side = x == 0 || x == frame.width() - 1;
            const bool end = y == 0 || y == frame.height() - 1;
            int mark = std::max<int>(ground, widget.at(x, y));
            if (side != end) {
                // The frame leaves a gap where it would run into a letter.
                const int inner_y = std::clamp(y + (y == 0 ? 1 : -1), 0, frame.height() - 1);
                mark = end && is_lit(x, inner_y) ? mark : level;
            }
            frame.set(x, y, mark);
        }
    }
}

void invert_alert(ssd1327::Frame& frame) {
    for (int y = 0; y < frame.height(); ++y) {
        for (int x = 0; x < frame.width(); ++x) {
            const bool corner =
                (x == 0 || x == frame.width() - 1) && (y == 0 || y == frame.height() - 1);
            frame.set(x, y, corner ? 0 : ssd1327::max_level - frame.at(x, y));
        }
    }
}

} // namespace ssd1327d
