// SPDX-License-Identifier: MIT
// What the keys of an input device and of a terminal do in a menu.
#pragma once

#include <string_view>

#include "keys/press.h"
#include "menus/menu.h"

namespace ssd1327::screen {

std::vector<Key> menu_keys();
Move move_of(const Press& press);

/// From one read of a terminal. Its end cancels.
std::vector<Move> typed_moves(std::string_view typed);

} // namespace ssd1327::screen
