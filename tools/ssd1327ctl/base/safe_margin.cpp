// SPDX-License-Identifier: MIT
#include "base/safe_margin.h"

namespace ssd1327ctl {

int safe_margin(ssd1327::client::Display& display) {
    const int shift = std::get<int>(display.scene_properties().at("Margin"));
    const bool round = std::get<bool>(display.panel_properties().at("Round"));
    // The square in a circle lies (1 - 1/sqrt(2)) / 2 of the diameter from the circle's box.
    return shift + (round ? display.size().width * 15 / 100 : 0);
}

} // namespace ssd1327ctl
