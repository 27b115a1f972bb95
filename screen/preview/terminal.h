// SPDX-License-Identifier: MIT
#pragma once

#include "preview/preview.h"

namespace ssd1327::screen {

/// Takes over the terminal, with the glasses and the messages, until the user stops it.
void show_in_terminal(Loop& loop, Preview& preview);

} // namespace ssd1327::screen
