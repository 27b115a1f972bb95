// SPDX-License-Identifier: MIT
#pragma once

#include "common/program/screen_request.h"

namespace ssd1327::screen {

/// Shows a menu above all other layers, and prints the item that is chosen. Throws Failure after a
/// cancel or a time-out.
void choose_item(const ScreenRequest& request);

/// Whether a script has failed only because its `choose` was left, going by its last message.
bool tells_of_no_choice(std::string_view cause);

} // namespace ssd1327::screen
