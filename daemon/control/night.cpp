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

bool covers(const Hours& hours, int weekday, int minute) {
    const int since_start = (minute - hours.start + minutes_a_day) % minutes_a_day;
    const int first_day = minute >= hours.start ? weekday : (weekday + 6) % 7;
    return hours.days[first_day] && since_start < minutes_until(hours.start, hours.end);
}

} // namespace

void Night::wake(Time now, Time until) {
    awake_until_ = std::max({now + config_.wake, until, awake_until_.value_or(now)});
}

void Night::advance(Time now, WallTime wall) {
    if (awake_until_ && now >= *awake_until_) {
        awake_until_.reset();
    }
    if (config_.hours.empty()) {
        in_hours_ = false;
    } else if (now >= next_check_) {
        const std::tm local = local_time(wall);
        const int minute = local.tm_hour * 60 + local.tm_min;
        // Daylight saving starts and ends on a quarter of an hour, and nothing announces it.
        int to_change = 15 - minute % 15;
        in_hours_ = false;
        for (const Hours& hours : config_.hours) {
            in_hours_ |= covers(hours, local.tm_wday, minute);
            to_change = std::min(
                {to_change, minutes_until(minute, hours.start), minutes_until(minute, hours.end)});
        }
        const std::chrono::minutes wait(to_change);
        next_check_ = now + (std::chrono::floor<std::chrono::minutes>(wall) + wait - wall);
    }
}

Deadline Night::deadline() const {
    return !config_.hours.empty() ? earlier(next_check_, in_hours_ ? awake_until_ : std::nullopt)
                                  : std::nullopt;
}

} // namespace ssd1327d
