// SPDX-License-Identifier: MIT
#include "controller/controller_spec.h"

#include <algorithm>

namespace ssd1327 {

const ControllerSpec& spec_of(Controller controller) {
    if (const auto* chip = std::ranges::find(chips, controller, &ChipEntry::controller);
        chip != chips.end()) {
        return *chip->spec;
    }
    throw Error(Error::Kind::invalid,
                "the controller must be " + names_of(controller_names, " or "), "controller");
}

std::string_view to_string(Controller controller) {
    return spec_of(controller).name;
}

int glass_levels(const Profile& profile) {
    return 1 << spec_of(profile.controller).family->pixel_bits;
}

int phase_clocks(const Profile& profile) {
    const ControllerSpec& spec = spec_of(profile.controller);
    return profile.phase1.value_or(spec.reset_phase1) + profile.phase2.value_or(spec.reset_phase2);
}

std::optional<int> find_extra(const ExtraRegisters& extras, std::string_view name) {
    const auto found = extras.find(name);
    return found != extras.end() ? std::optional(found->second) : std::nullopt;
}

double frame_rate(const Profile& profile, const GrayTable& table) {
    const ControllerSpec& spec = spec_of(profile.controller);
    const double divider = profile.clock_divider.value_or(spec.reset_clock_divider);
    return spec.oscillator_hz / (divider * spec.row_clocks(profile, table) * profile.size.height);
}

} // namespace ssd1327
