// SPDX-License-Identifier: MIT
#include "values/alarm.h"

#include <cmath>

namespace ssd1327::screen {

void Alarm::update(const Alert& alert, std::optional<double> number, bool when, Instant now) {
    static std::uint64_t last_id = 0;
    // So that a value that wavers around its limit raises one alert, and not many.
    const auto margin = [&](double limit) { return id_ != 0 ? std::abs(limit) / 50 : 0; };
    const bool has_cause =
        alert.always || when ||
        (number && alert.above && *number > *alert.above - margin(*alert.above)) ||
        (number && alert.below && *number < *alert.below + margin(*alert.below));
    rests_ = !has_cause && !number && (alert.above || alert.below);
    if (!has_cause) {
        id_ = rests_ ? id_ : 0;
        due_.reset();
        return;
    }
    due_ = due_.value_or(now + alert.delay);
    if (id_ == 0 && now >= *due_) {
        id_ = ++last_id;
    }
}

} // namespace ssd1327::screen
