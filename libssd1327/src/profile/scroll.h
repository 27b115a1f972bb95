// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/panel.h>

#include "controller/commands.h"

namespace ssd1327 {

/// Throws Error, with the rule, if the module cannot scroll so.
void validate_scroll(const Profile& profile, Rotation rotation, const Scroll& scroll);

/// A valid scroll in RAM addresses. Its rows end beyond the RAM's if the area wraps at this start
/// line; the chip cannot scroll that.
command::RamScroll to_ram(const Profile& profile, Rotation rotation, const Scroll& scroll,
                          int start_line);

} // namespace ssd1327
