// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/profile.h>

namespace ssd1327 {

/// Throws Error, with the rule, if the profile's controller cannot run with this table and the
/// profile's phases. The controller's reset table is always well formed. `too_short` is the field
/// to report if level 15 is not longer than the phases.
void validate_gray_table(const Profile& profile, const GrayTable& table,
                         const char* too_short = "gray_table");

} // namespace ssd1327
