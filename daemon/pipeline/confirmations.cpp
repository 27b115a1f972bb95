// SPDX-License-Identifier: MIT
#include "pipeline/confirmations.h"

#include <utility>

namespace ssd1327d {

void Confirmations::add(Waiter waiter) {
    // A waiter for an extra step needs the report of the very job that takes the step.
    if (unseen_ && !flush_.has_extra_steps()) {
        held_.push_back(std::move(waiter));
    } else {
        await_flush({std::move(waiter)});
    }
}

void Confirmations::poll() {
    if (!held_.empty() && clock_.now() >= next_turn_) {
        unseen_ = false;
        await_flush(std::exchange(held_, {}));
        // This counts from the end of the save, or a slow one would make the next due at once.
        next_turn_ = clock_.now() + flush_.frame_interval();
    }
}

void Confirmations::await_flush(std::vector<Waiter> waiters) {
    if (flush_.idle()) {
        confirm(waiters, {});
        return;
    }
    for (Waiter& waiter : waiters) {
        flush_.when_flushed(std::move(waiter));
    }
}

void Confirmations::confirm(const std::vector<Waiter>& waiters, const Report& report) const {
    if (!waiters.empty()) {
        save_(); // What a caller has seen on the panel comes back after a crash.
    }
    for (const Waiter& waiter : waiters) {
        waiter(report);
    }
}

} // namespace ssd1327d
