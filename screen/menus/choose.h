// SPDX-License-Identifier: MIT
#pragma once

#include "common/program/screen_request.h"

namespace ssd1327::screen {

/// Shows a menu above all other layers, and prints the item that is chosen. Throws Failure after a
/// cancel or a time-out.
void choose_item(const ScreenRequest& request);

} // namespace ssd1327::screen
