// SPDX-License-Identifier: MIT
// A config is either refused with a ConfigError, or drives the simulator without a violation.
#include <cstdint>
#include <cstdlib>

#include <fmt/core.h>

#include <ssd1327/panel.h>

#include "config/config.h"
#include "fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    ssd1327d::Config config;
    try {
        config = ssd1327d::parse_config({reinterpret_cast<const char*>(data), size}, "fuzz.toml");
    } catch (const ssd1327d::ConfigError&) {
        return 0;
    }
    input_accepted = true;
    ssd1327::Profile& profile = config.hardware.profile;
    profile.vci_to_command_ms = profile.vcc_to_display_on_ms = profile.vcc_off_to_vci_off_ms = 1;
    profile.reset_ms = 1;
    ssd1327::Frame picture(profile.size);
    picture.fill({1, 1, 5, 3}, glass_levels(profile) == 2 ? ssd1327::max_level : 9);

    ssd1327::Panel panel(profile, {});
    const auto fault = panel.show(picture, {.contrast = config.defaults.contrast});
    const ssd1327::Simulation seen = panel.simulation().value();
    if (fault || seen.glass != picture || !seen.violations.empty()) {
        fmt::print(stderr, "{}\n", seen.violations.empty() ? "wrong glass" : seen.violations[0]);
        std::abort();
    }
    return 0;
}
