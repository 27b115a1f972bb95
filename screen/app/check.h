// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"

namespace ssd1327::screen {

/// Throws for an expression that jq refuses. Then warns of programs, files and pictures that the
/// screen needs and cannot have, and of times that look wrong. These are no mistakes: a program may
/// be installed later, and a sensor plugged in.
void check_screen(const Screen& screen);

} // namespace ssd1327::screen
