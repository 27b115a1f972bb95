// SPDX-License-Identifier: MIT
#include "service/panel_facts.h"

#include "base/setting_names.h"

namespace ssd1327d {

std::vector<const char*> PanelFacts::update(const Controls& controls, const FlushStatus& status) {
    std::vector<const char*> changed;
    const auto track = [&changed](const char* name, auto& fact, const auto& value) {
        if (fact != value) {
            fact = value;
            changed.push_back(name);
        }
    };
    const ssd1327::Settings& asked = controls.asked();
    const Hardware& hardware = controls.hardware();
    track("Contrast", contrast, *asked.contrast);
    track("Rotation", rotation, static_cast<int>(asked.rotation));
    track("Mode", mode, name_of(mode_names, asked.mode));
    track("Power", power, name_of(power_names, status.power));
    track("GrayTable", gray_table, controls.gray_table());
    track("FrameRate", frame_rate, controls.frame_rate());
    track("Scrolling", scrolling, asked.scroll.has_value());
    track("Dimmed", dimmed, controls.care().dimmed());
    track("Healthy", healthy, status.healthy);
    track("LastError", last_error, status.last_error);
    track("Profile", profile, hardware.profile.name);
    track("Controller", controller, to_string(hardware.profile.controller));
    track("Bus", bus, to_string(hardware.wiring.bus));
    track("Round", round, hardware.profile.round);
    return changed;
}

} // namespace ssd1327d
