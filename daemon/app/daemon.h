// SPDX-License-Identifier: MIT
#pragma once

#include "app/options.h"
#include "config/config.h"

namespace ssd1327d {

/// Serves D-Bus until SIGTERM or SIGINT, then leaves the panel as `on_stop` says. Returns the exit
/// status. Throws if the bus or the name is not available; the panel is then untouched.
int serve(const Options& options, const Config& config);

} // namespace ssd1327d
