// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

#include "common/clock.h"

namespace ssd1327d {

using Time = ssd1327::Instant;
using Duration = Time::duration;

inline Time steady_now() {
    return ssd1327::monotonic_clock().now();
}

/// When something next needs to be done; empty for never.
using Deadline = std::optional<Time>;

constexpr Deadline earlier(Deadline a, Deadline b) {
    if (a && b) {
        return std::min(*a, *b);
    }
    return a ? a : b;
}

} // namespace ssd1327d
