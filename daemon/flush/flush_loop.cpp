// SPDX-License-Identifier: MIT
#include "flush/flush_loop.h"

#include <utility>

#include "base/log.h"
#include "common/text/utf8.h"

namespace ssd1327d {
namespace {

/// If a caller is waiting for a faulty panel, it is retried at least this often.
constexpr Duration awaited_back_off = std::chrono::milliseconds(100);

/// Changes beyond this many in one slice count as one, which bounds the time spent composing.
constexpr std::size_t most_pictures_a_slice = 8;

/// The wait before the next retry, given the last wait, which is zero after a success.
constexpr Duration next_back_off(Duration last) {
    return std::clamp<Duration>(2 * last, std::chrono::milliseconds(20), std::chrono::seconds(2));
}

} // namespace

void FlushLoop::start(const ssd1327::Settings& settings, const Report& opened) {
    settings_ = settings;
    status_.power = settings.power;
    record(opened);
}

void FlushLoop::set_hardware(const Hardware& hardware) {
    hardware_ = hardware;
    pictures_.clear(); // They may have another size.
    back_off_ = {};
    stale_ = true;
}

void FlushLoop::set_settings(const ssd1327::Settings& settings) {
    if (settings != settings_) {
        if (settings.rotation != settings_.rotation) {
            pictures_.clear();
            may_scroll_ = false;
        }
        settings_ = settings;
        stale_ = true;
    }
}

void FlushLoop::picture_changed() {
    // A dark panel gets the picture along with the settings that light it.
    if (settings_.power == ssd1327::Power::on) {
        status_.merged_frames += std::exchange(new_picture_, true) ? 1 : 0;
        stale_ = true;
        // With each picture, the library can tell a small change from a big one beside it.
        if (behind_ && pictures_.size() < most_pictures_a_slice) {
            fetch_picture();
        }
    }
}

void FlushLoop::fetch_picture() {
    Composed composed = compose_();
    pictures_.push_back(std::move(composed.picture));
    may_scroll_ = may_scroll_ && composed.may_scroll;
}

void FlushLoop::when_flushed(Waiter waiter) {
    if (pending()) {
        next_waiters_.push_back(std::move(waiter));
    } else if (started_ || behind_) {
        waiters_.push_back({jobs_, std::move(waiter)});
    } else {
        waiter({});
    }
}

bool FlushLoop::pending() const {
    return stale_ || has_extra_steps();
}

Deadline FlushLoop::deadline() const {
    if (started_) {
        return std::nullopt;
    }
    return behind_ ? Time() : next_update();
}

/// When a job may take the changes that have come.
Deadline FlushLoop::next_update() const {
    if (!pending() && !refreshing_) {
        return std::nullopt;
    }
    if (!status_.healthy) {
        return last_fault_ +
               (next_waiters_.empty() ? back_off_ : std::min(back_off_, awaited_back_off));
    }
    // The steps of a refresh keep the interval too, which leaves the bus to others in between.
    return stale_ || refreshing_ ? last_flush_ + interval_ : Time();
}

std::optional<Job> FlushLoop::poll() {
    const Time now = clock_.now();
    if (const Deadline due = deadline(); !due || now < *due) {
        return std::nullopt;
    }
    started_ = now;
    ++jobs_;
    const Deadline update = next_update();
    return update && now >= *update ? take_changes() : next_slice_;
}

Job FlushLoop::take_changes() {
    if (stale_ || refreshing_) {
        last_flush_ = clock_.now();
    }
    stale_ = false;
    new_picture_ = false;
    for (Waiter& waiter : std::exchange(next_waiters_, {})) {
        waiters_.push_back({jobs_, std::move(waiter)});
    }
    fetch_picture();
    next_slice_ = {.pictures = {pictures_.back()}, .settings = settings_};
    status_.refreshes += extra_steps_.begin_refresh && !refreshing_ ? 1 : 0;
    return {std::exchange(hardware_, {}), std::exchange(pictures_, {}), settings_,
            std::exchange(extra_steps_, {}), std::exchange(may_scroll_, true)};
}

std::vector<FlushLoop::Waiter> FlushLoop::finish_job(const Report& report) {
    started_.reset();
    status_.power = report.power;
    behind_ = report.slices_behind > 0;
    record(report);
    std::vector<Waiter> done;
    for (; !waiters_.empty() && waiters_.front().job + report.slices_behind <= jobs_;
         waiters_.pop_front()) {
        done.push_back(std::move(waiters_.front().waiter));
    }
    return done;
}

void FlushLoop::record(const Report& report) {
    status_.traffic = report.traffic;
    refreshing_ = report.refreshing;
    if (!report.fault) {
        if (!std::exchange(status_.healthy, true)) {
            log::print(LOG_NOTICE, "panel-recovered", "The panel works again");
        }
        back_off_ = {};
        return;
    }
    // A lasting fault is logged once, not at every retry.
    log::print(status_.healthy ? LOG_ERR : LOG_DEBUG, "panel-fault",
               "Panel fault, will keep trying: {}", *report.fault);
    status_.healthy = false;
    // It may quote a path or a GPIO line's consumer, which can hold any bytes.
    status_.last_error = ssd1327::utf8::repair(*report.fault);
    ++status_.errors;
    stale_ = true;
    last_fault_ = clock_.now();
    back_off_ = next_back_off(back_off_);
}

} // namespace ssd1327d
