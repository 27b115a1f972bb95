// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "transport/command_buffer.h"

namespace ssd1327 {

/// The registers that Settings can change, with the profile's values filled in.
struct Appearance {
    Mode mode = Mode::normal;
    int contrast = 0;
    GrayTable gray_table{};

    static Appearance of(const Profile& profile, const Settings& settings);
};

/// Appends every register except the supplies, the start line, the window and display on or off.
/// None relies on its reset value, so this fixes a chip in any state.
void write_registers(CommandBuffer& buffer, const Profile& profile, const Appearance& appearance,
                     const ExtraRegisters& extras = {});

/// Appends only what differs.
void write_changes(CommandBuffer& buffer, const Profile& profile, const Appearance& from,
                   const Appearance& to);

} // namespace ssd1327
