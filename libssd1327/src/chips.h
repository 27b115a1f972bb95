// SPDX-License-Identifier: MIT
// Where each controller's driver and its simulation are. The two share nothing but this list.
#pragma once

#include <array>

#include <ssd1327/profile.h>

namespace ssd1327 {

// From controller/chips.
struct ControllerSpec;
extern const ControllerSpec ssd1327_spec;
extern const ControllerSpec ssd1328_spec;
extern const ControllerSpec ssd0323_spec;
extern const ControllerSpec ssd1322_spec;
extern const ControllerSpec ssd1362_spec;
extern const ControllerSpec ssd1306_spec;
extern const ControllerSpec ssd1309_spec;
extern const ControllerSpec sh1106_spec;

// From sim/chips.
namespace sim {
struct Datasheet;
Datasheet ssd1327_datasheet();
Datasheet ssd1328_datasheet();
Datasheet ssd0323_datasheet();
Datasheet ssd1322_datasheet();
Datasheet ssd1362_datasheet();
Datasheet ssd1306_datasheet();
Datasheet ssd1309_datasheet();
Datasheet sh1106_datasheet();
} // namespace sim

struct ChipEntry {
    Controller controller;
    const ControllerSpec* spec;
    sim::Datasheet (*datasheet)();
};

inline constexpr auto chips = std::to_array<ChipEntry>({
    {Controller::ssd1327, &ssd1327_spec, sim::ssd1327_datasheet},
    {Controller::ssd1328, &ssd1328_spec, sim::ssd1328_datasheet},
    {Controller::ssd0323, &ssd0323_spec, sim::ssd0323_datasheet},
    {Controller::ssd1322, &ssd1322_spec, sim::ssd1322_datasheet},
    {Controller::ssd1362, &ssd1362_spec, sim::ssd1362_datasheet},
    {Controller::ssd1306, &ssd1306_spec, sim::ssd1306_datasheet},
    {Controller::ssd1309, &ssd1309_spec, sim::ssd1309_datasheet},
    {Controller::sh1106, &sh1106_spec, sim::sh1106_datasheet},
});

} // namespace ssd1327
