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

void write_registers(Batch& batch, const Profile& profile, const Appearance& appearance) {
    const ControllerSpec& spec = spec_of(profile.controller);
    addressing::set_remap(batch, remap_of(profile));
    command::multiplex_ratio(batch, profile.size.height);
    command::display_offset(batch, profile.display_offset);
    command::clock(batch, profile.clock_divider.value_or(spec.reset_clock_divider),
                   profile.oscillator.value_or(0));
    command::phase_lengths(batch, profile.phase1.value_or(spec.reset_phase1),
                           profile.phase2.value_or(spec.reset_phase2));
    spec.gray_table(batch, profile, appearance.gray_table);
    spec.own_registers(batch, profile);
    spec.contrast(batch, profile, appearance.contrast);
    command::mode(batch, appearance.mode);
}

void write_changes(Batch& batch, const Profile& profile, const Appearance& from,
                   const Appearance& to) {
    const ControllerSpec& spec = spec_of(profile.controller);
    if (to.gray_table != from.gray_table) {
        spec.gray_table(batch, profile, to.gray_table);
    }
    if (to.contrast != from.contrast) {
        spec.contrast(batch, profile, to.contrast);
    }
    if (to.mode != from.mode) {
        command::mode(batch, to.mode);
    }
}

} // namespace ssd1327
