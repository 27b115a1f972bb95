// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "controller/commands.h"

namespace ssd1327 {

/// Throws Error, with the rule, if the module cannot do this scroll.
void validate_scroll(const Profile& profile, Rotation rotation, const Scroll& scroll);

/// A valid scroll in RAM addresses, for a start line of 0.
command::RamScroll to_ram(const Profile& profile, Rotation rotation, const Scroll& scroll);

} // namespace ssd1327
