// SPDX-License-Identifier: MIT
#pragma once

#include "common/program/screen_request.h"
#include "file/screen.h"

namespace ssd1327::screen {

/// sysinfo.toml, as the flags have changed it. Throws Failure for a disk or a sensor that is not
/// there.
Screen sysinfo_screen(const ScreenRequest& flags);

} // namespace ssd1327::screen
