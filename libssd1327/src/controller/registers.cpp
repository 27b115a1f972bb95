// SPDX-License-Identifier: MIT
#include "controller/registers.h"

#include "controller/controller_spec.h"

namespace ssd1327 {

Appearance Appearance::of(const Profile& profile, const Settings& settings) {
    return {.mode = settings.mode,
            .contrast = settings.contrast.value_or(profile.contrast),
            .gray_table = settings.gray_table.value_or(default_gray_table(profile))};
}

std::uint8_t remap_of(const Profile& profile) {
    constexpr int remap_rows = 0x10;
    constexpr int split_odd_even = 0x40;
    return static_cast<std::uint8_t>((profile.mirror_columns ? addressing::remap_columns : 0) |
                                     (profile.swap_nibbles ? addressing::remap_nibbles : 0) |
                                     (profile.mirror_rows ? remap_rows : 0) |
                                     (profile.com_split ? split_odd_even : 0));
}

void write_registers(CommandBuffer& buffer, const Profile& profile, const Appearance& appearance) {
    const ControllerSpec& spec = spec_of(profile.controller);
    addressing::set_remap(buffer, remap_of(profile));
    command::multiplex_ratio(buffer, profile.size.height);
    command::display_offset(buffer, profile.display_offset);
    command::clock(buffer, profile.clock_divider.value_or(spec.reset_clock_divider),
                   profile.oscillator.value_or(0));
    command::phase_lengths(buffer, profile.phase1.value_or(spec.reset_phase1),
                           profile.phase2.value_or(spec.reset_phase2));
    spec.gray_table(buffer, profile, appearance.gray_table);
    spec.own_registers(buffer, profile);
    spec.contrast(buffer, profile, appearance.contrast);
    command::mode(buffer, appearance.mode);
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
        command::mode(buffer, to.mode);
    }
}

} // namespace ssd1327
