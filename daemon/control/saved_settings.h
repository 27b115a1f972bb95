// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "base/record.h"
#include "base/setting_names.h"
#include "config/config.h"

namespace ssd1327d {

struct SavedSettings {
    ssd1327::Settings settings; ///< With a contrast.
    Defaults defaults;          ///< The config's at that time, so that an edit of it can win.

    friend bool operator==(const SavedSettings&, const SavedSettings&) = default;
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

void describe(auto& record, SavedSettings& saved) {
    record.field("default_rotation", saved.defaults.rotation, rotation_names);
    record.field("default_contrast", saved.defaults.contrast);
    record.field("power", saved.settings.power, power_names);
    record.field("rotation", saved.settings.rotation, rotation_names);
    record.field("mode", saved.settings.mode, mode_names);
    record.field("contrast", saved.settings.contrast);
    record.field("gray_table", saved.settings.gray_table);
    record.field("scroll", saved.settings.scroll);
}

} // namespace ssd1327d
