// SPDX-License-Identifier: MIT
#include "controller/controller_spec.h"

namespace ssd1327 {

const ControllerSpec& spec_of(Controller controller) {
    switch (controller) {
    case Controller::ssd1327:
        return ssd1327_spec;
    case Controller::ssd1328:
        return ssd1328_spec;
    case Controller::ssd0323:
        return ssd0323_spec;
    case Controller::ssd1322:
        return ssd1322_spec;
    case Controller::ssd1362:
        return ssd1362_spec;
    }
    throw Error(Error::Kind::invalid,
                "the controller must be " + names_of(controller_names, " or "), "controller");
}

std::string_view to_string(Controller controller) {
    return spec_of(controller).name;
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
