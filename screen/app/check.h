// SPDX-License-Identifier: MIT
#pragma once

#include "file/screen.h"

namespace ssd1327::screen {

/// Warns of programs, files and pictures that a screen needs and cannot have, and of times that
/// look wrong. These are no mistakes: a program may be installed later, and a sensor plugged in.
void warn_of_surprises(const Screen& screen);

} // namespace ssd1327::screen
