// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <chrono>
#include <ctime>
#include <optional>

#include "common/os/clock.h"

namespace ssd1327d {

using Time = ssd1327::Instant;
using Duration = Time::duration;

using WallTime = std::chrono::system_clock::time_point;

/// With the time zone as it is now; localtime_r() alone would miss a change.
inline std::tm local_time(WallTime wall) {
    const std::time_t stamp = std::chrono::system_clock::to_time_t(wall);
    std::tm local{};
    tzset();
    localtime_r(&stamp, &local);
    return local;
}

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
