// SPDX-License-Identifier: MIT
#include "control/night.h"

#include <algorithm>

namespace ssd1327d {
namespace {

constexpr int minutes_a_day = 24 * 60;

/// From one time of day forwards to another; from 1 to a whole day.
int minutes_until(int from, int to) {
    return (to - from + minutes_a_day - 1) % minutes_a_day + 1;
}

} // namespace

void Night::wake(Time now, Time until) {
    awake_until_ = std::max({now + config_.wake, until, awake_until_.value_or(now)});
}

void Night::advance(Time now, WallTime wall) {
    if (awake_until_ && now >= *awake_until_) {
        awake_until_.reset();
    }
    if (!config_.hours) {
        in_hours_ = false;
    } else if (now >= next_check_) {
        const std::tm local = local_time(wall);
        const int minute = local.tm_hour * 60 + local.tm_min;
        const int to_start = minutes_until(minute, config_.hours->start);
        const int to_end = minutes_until(minute, config_.hours->end);
        in_hours_ = to_end < to_start;
        // Daylight saving starts and ends on a quarter of an hour, and nothing announces it.
        const std::chrono::minutes wait(std::min({to_start, to_end, 15 - minute % 15}));
        next_check_ = now + (std::chrono::floor<std::chrono::minutes>(wall) + wait - wall);
    }
}

Deadline Night::deadline() const {
    return config_.hours ? earlier(next_check_, in_hours_ ? awake_until_ : std::nullopt)
                         : std::nullopt;
}

} // namespace ssd1327d
