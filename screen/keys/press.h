// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include "file/key.h"

namespace ssd1327::screen {

/// What has happened to a key. A step of an encoder only goes down.
struct Press {
    enum class Phase {
        down,
        repeat,
        held, ///< Once, when it has been down for a second.
        up,
    };

    Key key;
    Phase phase = Phase::down;
};

/// As a device would give them for words such as "KEY_ENTER:hold KEY_DOWN REL_X+". Throws Failure.
std::vector<Press> presses_from(std::string_view words);

} // namespace ssd1327::screen
