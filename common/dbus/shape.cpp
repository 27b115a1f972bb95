// SPDX-License-Identifier: MIT
#include "common/dbus/shape.h"

#include <algorithm>

namespace ssd1327 {

Shape Shape::of(client::Display& display) {
    return {display.size(), std::get<int>(display.scene_properties().at("Margin")),
            std::get<bool>(display.panel_properties().at("Round"))};
}

client::Area Shape::safe_area() const {
    // The square in a circle lies (1 - 1/sqrt(2)) / 2 of the diameter from the circle's box.
    const int edge = margin + (round ? size.width * 15 / 100 : 0);
    return {edge, edge, std::max(size.width - 2 * edge, 1), std::max(size.height - 2 * edge, 1)};
}

} // namespace ssd1327
