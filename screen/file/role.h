// SPDX-License-Identifier: MIT
#pragma once

#include <string>

namespace ssd1327::screen {

/// The values that a menu's number may have.
struct NumberRange {
    double min = 0;
    double max = 100;
    double step = 1;
    int decimals = 0; ///< Enough for all three.
};

/// What choosing an item of a menu does.
struct Role {
    enum class Kind {
        none, ///< It only shows something.
        action,
        toggle,
        number,
        menu,
        back,
    };

    Kind kind = Kind::none;
    bool confirms = false;
    bool stays = false; ///< The menu stays open after an action.
    NumberRange range;
    std::string menu;
};

} // namespace ssd1327::screen
