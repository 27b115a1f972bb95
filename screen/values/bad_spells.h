// SPDX-License-Identifier: MIT
#pragma once

#include <utility>

#include "common/os/clock.h"

namespace ssd1327::screen {

/// Decides which faults are logged: the first of each spell, and of spells that come and go only
/// the first few, until a minute has passed without one.
class BadSpells {
public:
    /// Returns whether to log the fault, if there is one.
    bool note(bool faulty, Instant now) {
        constexpr int most_logged = 3;
        const bool starts = !std::exchange(in_spell_, faulty) && faulty;
        if (starts) {
            spells_ = now - last_fault_ < std::chrono::minutes(1) ? spells_ + 1 : 1;
        }
        last_fault_ = faulty ? now : last_fault_;
        return starts && spells_ <= most_logged;
    }

private:
    bool in_spell_ = false;
    int spells_ = 0;
    Instant last_fault_;
};

} // namespace ssd1327::screen
