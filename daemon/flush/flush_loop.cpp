// SPDX-License-Identifier: MIT
#include "flush/flush_loop.h"

#include <utility>

#include "base/log.h"
#include "common/utf8.h"

namespace ssd1327d {
namespace {

/// Somebody who waits for a faulty panel gets a fresh answer this soon.
constexpr Duration awaited_back_off = std::chrono::milliseconds(100);

} // namespace

FlushLoop::FlushLoop(EventLoop& loop, const Hardware& hardware,
                     const std::optional<ssd1327::Trace>& trace,
                     std::function<ssd1327::Frame()> picture, Callback on_report)
    : loop_(loop),
      picture_(std::move(picture)),
      on_report_(std::move(on_report)),
      timer_(loop, [this] { poll(); }),
      runner_(hardware, trace) {}

void FlushLoop::start(const ssd1327::Settings& settings) {
    settings_ = settings;
    status_.power = settings.power;
    record(runner_.open());
    worker_.emplace();
}

void FlushLoop::shut_down() {
    worker_.reset();
    if (const auto fault = runner_.power_off().fault) {
        log::print(LOG_WARNING, "power-off-failed", "The panel may still be lit: {}", *fault);
    }
}

void FlushLoop::set_hardware(const Hardware& hardware) {
    hardware_ = hardware;
    back_off_ = {};
    stale_ = true;
}

void FlushLoop::set_settings(const ssd1327::Settings& settings) {
    if (settings != settings_) {
        settings_ = settings;
        stale_ = true;
    }
}

void FlushLoop::picture_changed() {
    // A dark panel gets the picture along with the settings that light it.
    if (settings_.power == ssd1327::Power::on) {
        status_.merged_frames += std::exchange(new_picture_, true) ? 1 : 0;
        stale_ = true;
    }
}

void FlushLoop::when_flushed(Waiter waiter) {
    if (pending()) {
        next_waiters_.push_back(std::move(waiter));
    } else if (started_) {
        waiters_.push_back(std::move(waiter));
    } else {
        waiter({});
    }
}

bool FlushLoop::pending() const {
    return stale_ || extra_steps_ != ExtraSteps{};
}

Time FlushLoop::due() const {
    if (!status_.healthy) {
        return last_fault_ +
               (next_waiters_.empty() ? back_off_ : std::min(back_off_, awaited_back_off));
    }
    // The steps of a refresh keep the interval too, which leaves the bus to others in between.
    return stale_ || refreshing_ ? last_flush_ + interval_ : Time();
}

void FlushLoop::poll() {
    if (!worker_ || started_ || !(pending() || refreshing_)) {
        return;
    }
    const Time now = steady_now();
    if (now < due()) {
        timer_.set(due());
        return;
    }
    timer_.set({});
    start_job(now);
}

void FlushLoop::start_job(Time now) {
    if (stale_ || refreshing_) {
        last_flush_ = now;
    }
    stale_ = false;
    new_picture_ = false;
    started_ = now;
    waiters_ = std::exchange(next_waiters_, {});
    Job job{std::exchange(hardware_, {}), picture_(), settings_, std::exchange(extra_steps_, {})};
    status_.refreshes += job.extra_steps.begin_refresh && !refreshing_ ? 1 : 0;

    worker_->run([this, job = std::move(job)] {
        loop_.post([this, report = runner_.run(job), power = job.settings.power] {
            finish_job(report, power);
        });
    });
}

void FlushLoop::finish_job(const Report& report, ssd1327::Power power) {
    started_.reset();
    status_.power = power;
    record(report);
    // First the signals, so that a caller who gets its reply has had them.
    const std::vector<Waiter> waiters = std::exchange(waiters_, {});
    on_report_();
    for (const Waiter& waiter : waiters) {
        waiter(report);
    }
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
    last_fault_ = steady_now();
    back_off_ = next_back_off(back_off_);
}

} // namespace ssd1327d
