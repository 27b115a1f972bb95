// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

namespace ssd1327d {

using Clock = std::chrono::steady_clock;
using Time = Clock::time_point;
using Duration = Clock::duration;

/// When something next needs to be done; empty for never.
using Deadline = std::optional<Time>;

constexpr Deadline earlier(Deadline a, Deadline b) {
    if (a && b) {
        return std::min(*a, *b);
    }
    return a ? a : b;
}

} // namespace ssd1327d
