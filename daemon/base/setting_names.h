// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "base/names.h"

// What the panel's settings are called on D-Bus, in the config and in the saved state.
namespace ssd1327d {

inline constexpr auto power_names = std::to_array<Named<ssd1327::Power>>({
    {"on", ssd1327::Power::on},
    {"sleep", ssd1327::Power::sleep},
    {"off", ssd1327::Power::off},
});

inline constexpr auto mode_names = std::to_array<Named<ssd1327::Mode>>({
    {"normal", ssd1327::Mode::normal},
    {"inverse", ssd1327::Mode::inverse},
    {"all-on", ssd1327::Mode::all_on},
    {"all-off", ssd1327::Mode::all_off},
});

inline constexpr auto rotation_names = std::to_array<Named<ssd1327::Rotation>>({
    {"0", ssd1327::Rotation::none},
    {"90", ssd1327::Rotation::cw90},
    {"180", ssd1327::Rotation::cw180},
    {"270", ssd1327::Rotation::cw270},
});

inline constexpr auto direction_names = std::to_array<Named<ssd1327::Scroll::Direction>>({
    {"left", ssd1327::Scroll::Direction::left},
    {"right", ssd1327::Scroll::Direction::right},
    {"up", ssd1327::Scroll::Direction::up},
    {"down", ssd1327::Scroll::Direction::down},
});

} // namespace ssd1327d
