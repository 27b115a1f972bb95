// SPDX-License-Identifier: MIT
#include "service/flood_control.h"

namespace ssd1327d {
namespace {

constexpr Duration time_slice = std::chrono::milliseconds(5);
constexpr Duration congested_after = std::chrono::milliseconds(50);

// While we serve a call, the broker can get only one socket buffer ahead of us. The rest of a flood
// piles up in the broker, in front of everybody else's calls. So while calls come more often than
// once in flood_gap, senders with more than short_queue waiting are only read, not served.
constexpr Duration flood_gap = std::chrono::microseconds(500);
constexpr Duration longest_pause = std::chrono::milliseconds(50);
constexpr std::size_t short_queue = 256;

} // namespace

Time FloodControl::begin_turn() {
    const Time now = clock_.now();
    busy_since_ = busy_since_.value_or(now);
    congested_ = now - *busy_since_ > congested_after;
    // Reading ahead is cheap but must be faster than the flood, so it gets more time.
    return now + (congested_ ? 4 : 1) * time_slice;
}

void FloodControl::note_queued_call() {
    const Time now = clock_.now();
    flood_paused_until_ =
        std::min(std::max(flood_paused_until_, now) + flood_gap, now + longest_pause);
}

Time FloodControl::end_of_serving() const {
    return clock_.now() + time_slice;
}

std::size_t FloodControl::longest_served_queue() const {
    return clock_.now() < flood_paused_until_ ? short_queue : SIZE_MAX;
}

void FloodControl::end_turn(const Turn& turn) {
    if (turn.read_all && !turn.had_backlog) {
        busy_since_.reset();
        next_turn_.reset();
    } else {
        // Go on at once, unless only the paused flood is waiting.
        next_turn_ = turn.read_all && !turn.served ? flood_paused_until_ : Time();
    }
}

} // namespace ssd1327d
