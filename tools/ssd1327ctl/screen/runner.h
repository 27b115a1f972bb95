// SPDX-License-Identifier: MIT
#pragma once

#include <functional>

#include "cli/context.h"
#include "screen/screen.h"

namespace ssd1327ctl {

/// Keeps the screen up to date until a signal stops it. SIGHUP calls `reload`, if there is one.
void run_screen(Context& context, Screen screen, const std::function<Screen()>& reload = {});

/// Takes one reading of each source, draws the screen and leaves it there.
void draw_screen_once(Context& context, Screen screen);

} // namespace ssd1327ctl
