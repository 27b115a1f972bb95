// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <vector>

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

/// One line of [keys].
struct Binding {
    enum class Action { wake, next_page, previous_page, command };

    Key key;
    Action action = Action::wake;
    std::vector<std::string> command;
};

} // namespace ssd1327::screen
