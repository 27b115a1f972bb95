// SPDX-License-Identifier: MIT
#include "controller/registers.h"

#include "controller/controller_spec.h"

namespace ssd1327 {

Appearance Appearance::of(const Profile& profile, const Settings& settings) {
    return {.mode = settings.mode,
            .contrast = settings.contrast.value_or(profile.contrast),
            .gray_table = settings.gray_table.value_or(default_gray_table(profile))};
}

void write_registers(CommandBuffer& buffer, const Profile& profile, const Appearance& appearance,
                     const ExtraRegisters& extras) {
    const ControllerSpec& spec = spec_of(profile.controller);
    spec.scan_registers(buffer, profile, extras);
    if (spec.gray_table != nullptr) {
        spec.gray_table(buffer, profile, appearance.gray_table);
    }
    spec.own_registers(buffer, profile, extras);
    spec.contrast(buffer, profile, appearance.contrast);
    spec.mode(buffer, appearance.mode);
}

void write_changes(CommandBuffer& buffer, const Profile& profile, const Appearance& from,
                   const Appearance& to) {
    const ControllerSpec& spec = spec_of(profile.controller);
    if (to.gray_table != from.gray_table) {
        spec.gray_table(buffer, profile, to.gray_table);
    }
    if (to.contrast != from.contrast) {
        spec.contrast(buffer, profile, to.contrast);
    }
    if (to.mode != from.mode) {
        spec.mode(buffer, to.mode);
    }
}

} // namespace ssd1327
