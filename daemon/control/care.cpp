// SPDX-License-Identifier: MIT
#include "control/care.h"

#include <utility>

namespace ssd1327d {
namespace {

Deadline period_end(Time start, Duration period) {
    return period > Duration::zero() ? Deadline(start + period) : std::nullopt;
}

bool period_over(Time start, Duration period, Time now) {
    const Deadline end = period_end(start, period);
    return end && now >= *end;
}

} // namespace

Care::Care(const CareConfig& config, Time now)
    : config_(config), last_activity_(now), last_shift_(now), last_refresh_(now) {}

int Care::margin() const {
    return config_.shift > Duration::zero() ? config_.shift_pixels : 0;
}

Duration Care::routine_gap() const {
    // Longer than a minute, so that a clock drawn from cron is routine. But whatever is drawn after
    // a pause long enough to dim the panel must bring it back.
    Duration gap = std::chrono::seconds(90);
    for (const Duration idle : {config_.dim_after, config_.sleep_after}) {
        if (idle > Duration::zero()) {
            gap = std::min(gap, idle);
        }
    }
    return gap;
}

void Care::note_activity(Time now) {
    last_activity_ = now;
    dimmed_ = false;
    asleep_ = false;
}

void Care::advance(Time now, bool lit) {
    lit_ = lit;
    if (!lit) {
        return;
    }
    dimmed_ = period_over(last_activity_, config_.dim_after, now);
    asleep_ = period_over(last_activity_, config_.sleep_after, now);
    if (period_over(last_shift_, config_.shift, now)) {
        last_shift_ = now;
        ++shift_step_;
    }
    if (period_over(last_refresh_, config_.refresh, now)) {
        last_refresh_ = now;
        refresh_due_ = true;
    }
}

Deadline Care::deadline() const {
    if (!lit_ || asleep_) {
        return {};
    }
    const Deadline idle =
        earlier(dimmed_ ? Deadline() : period_end(last_activity_, config_.dim_after),
                period_end(last_activity_, config_.sleep_after));
    return earlier(idle, earlier(period_end(last_shift_, config_.shift),
                                 period_end(last_refresh_, config_.refresh)));
}

// The picture snakes through all offsets and back again, a pixel a step, starting in the middle.
// Most steps go along the columns, where the chip's start line moves the picture almost for free.
//
//     0 5 6
//     1 4 7
//     2 3 8
ssd1327::Point Care::shift() const {
    const int reach = margin();
    if (reach == 0) {
        return {};
    }
    const int side = 2 * reach + 1;
    const int last = side * side - 1;
    const int phase = static_cast<int>((shift_step_ + last / 2) % (2 * last));
    const int cell = phase <= last ? phase : 2 * last - phase;
    const int column = cell / side;
    const int row = column % 2 == 0 ? cell % side : side - 1 - cell % side;
    return {column - reach, row - reach};
}

bool Care::take_refresh() {
    return std::exchange(refresh_due_, false);
}

} // namespace ssd1327d
