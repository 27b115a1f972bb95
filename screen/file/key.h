// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "file/source_spec.h"

namespace ssd1327::screen {

/// A key, or a step of a rotary encoder, in evdev's numbers.
struct Key {
    int type = 0; ///< EV_KEY or EV_REL.
    int code = 0;
    int direction = 0; ///< An encoder's: 1 or -1.

    bool is_encoder() const;

    friend bool operator==(Key, Key) = default;
};

/// Reads "KEY_ENTER", "BTN_0", "REL_X+" or "REL_X-", in any case. "REL_X" has the direction 0.
std::optional<Key> key_named(std::string name);

/// A command or a request that a key or a menu's item sets off.
struct ErrandSpec {
    std::string place; ///< "FILE:LINE", for messages.
    SourceSpec spec;   ///< With a `timeout` of 0, it may run for ever.
};

/// How a key opens a menu.
struct Opening {
    std::string menu;
    std::string label;
    bool one_button = false;
    std::chrono::milliseconds timeout{20'000};
};

struct Action {
    enum class Kind { wake, next_page, previous_page, errand, menu };

    Kind kind = Kind::wake;
    ErrandSpec errand;
    Opening opening;
};

/// One line of [keys].
struct Binding {
    Key key;
    Action press;
    std::optional<Action> hold;
};

} // namespace ssd1327::screen
