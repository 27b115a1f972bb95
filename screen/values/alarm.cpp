// SPDX-License-Identifier: MIT
#include "values/alarm.h"

#include <cmath>
#include <utility>

namespace ssd1327::screen {

void Alarm::update(const Alert& alert, const Signs& signs, Instant now) {
    static std::uint64_t last_id = 0;
    // So that a value that wavers around its limit raises one alert, and not many.
    const auto margin = [&](double limit) { return id_ != 0 ? std::abs(limit) / 50 : 0; };
    const std::optional<double>& number = signs.number;
    const bool has_cause =
        signs.shows && (alert.always || signs.when ||
                        (number && alert.above && *number > *alert.above - margin(*alert.above)) ||
                        (number && alert.below && *number < *alert.below + margin(*alert.below)));
    if (!has_cause && (signs.unsure || (signs.shows && !number && (alert.above || alert.below)))) {
        rests_since_ = rests_since_.value_or(now);
        return;
    }
    const bool long_rest =
        now - std::exchange(rests_since_, std::nullopt).value_or(now) > alert.delay;
    if (!has_cause || long_rest) {
        due_.reset();
    }
    if (!has_cause) {
        id_ = 0;
        return;
    }
    due_ = due_.value_or(now + alert.delay);
    if (id_ == 0 && now >= *due_) {
        id_ = ++last_id;
    }
}

} // namespace ssd1327::screen
