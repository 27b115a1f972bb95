// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <functional>

#include "file/screen.h"

namespace ssd1327::screen {

struct RunOptions {
    client::Address address;
    /// Take one reading of each source, draw the screen and leave it there.
    bool once = false;
    /// What SIGHUP calls. Without it, that signal stops the screen like the others.
    std::function<Screen()> reload;
};

/// Keeps the screen up to date until a signal stops it.
void run_screen(Screen screen, const RunOptions& options);

} // namespace ssd1327::screen
