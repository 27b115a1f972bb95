// SPDX-License-Identifier: MIT
#pragma once

#include "base/loop.h"

namespace ssd1327::screen {

/// Runs the loop until the condition holds, or for `most`. Returns whether it holds.
inline bool run_until(Loop& loop, const std::function<bool()>& condition,
                      std::chrono::milliseconds most = std::chrono::hours(24)) {
    const Instant end = Instant::clock::now() + most;
    Timer timer(loop, [&] { loop.quit(); });
    do {
        timer.after(std::chrono::milliseconds(10));
        loop.run();
        if (condition()) {
            return true;
        }
    } while (Instant::clock::now() < end);
    return false;
}

/// Is thrown through Loop::run() when the user ends the program.
struct Stopped {};

} // namespace ssd1327::screen
