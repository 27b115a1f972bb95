// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "base/record.h"
#include "base/setting_names.h"
#include "config/config.h"

namespace ssd1327d {

/// What clients have set. The contrast is never empty. describe() below says how it is saved.
struct ClientSettings : ssd1327::Settings {
    Defaults defaults; ///< Those of the config, so that we notice when it has been edited.

    friend bool operator==(const ClientSettings&, const ClientSettings&) = default;
};

void describe(auto& record, ssd1327::GrayTable& widths) {
    for (std::size_t i = 0; i < widths.size(); ++i) {
        record.field(std::to_string(i + 1), widths[i]);
    }
}

void describe(auto& record, ssd1327::Scroll& scroll) {
    record.field("direction", scroll.direction, direction_names);
    record.field("x", scroll.area.x);
    record.field("y", scroll.area.y);
    record.field("width", scroll.area.width);
    record.field("height", scroll.area.height);
    record.field("frames_per_step", scroll.frames_per_step);
}

void describe(auto& record, ClientSettings& settings) {
    record.field("default_rotation", settings.defaults.rotation, rotation_names);
    record.field("default_contrast", settings.defaults.contrast);
    record.field("power", settings.power, power_names);
    record.field("rotation", settings.rotation, rotation_names);
    record.field("mode", settings.mode, mode_names);
    record.field("contrast", settings.contrast);
    record.field("gray_table", settings.gray_table);
    record.field("scroll", settings.scroll);
}

} // namespace ssd1327d
