// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "base/event_loop.h"
#include "flush/job_runner.h"
#include "flush/worker.h"

namespace ssd1327d {

struct FlushStatus {
    bool healthy = true;
    std::string last_error;                    ///< UTF-8. Stays after the fault has ended.
    ssd1327::Power power = ssd1327::Power::on; ///< That of the last job that ended.
    ssd1327::Traffic traffic;
    std::uint64_t merged_frames = 0; ///< Changes that shared a flush with a newer one.
    std::uint64_t errors = 0;
    std::uint64_t refreshes = 0;
};

/// The wait before the next retry, given the last wait, which is zero after a success.
constexpr Duration next_back_off(Duration last) {
    return std::clamp<Duration>(2 * last, std::chrono::milliseconds(20), std::chrono::seconds(2));
}

/// Keeps the panel up to date without ever blocking the loop.
///
/// There is one job on the worker at most, and none waiting: a change only sets a flag, and the
/// picture is fetched when the next job starts, so the newest always wins. The first change after
/// idle starts at once; others keep the frame interval. A fault is retried for ever.
class FlushLoop {
public:
    using Waiter = std::function<void(const Report&)>;

    /// `picture` is asked once a job, and fits the settings last given. `on_report` follows each
    /// job.
    FlushLoop(EventLoop& loop, const Hardware& hardware, const std::optional<ssd1327::Trace>& trace,
              std::function<ssd1327::Frame()> picture, Callback on_report);

    /// Opens the panel here and now, so that status() is true before the first call is served.
    void start(const ssd1327::Settings& settings);

    /// Waits for the job in hand, then runs the power-off sequence on this thread.
    void shut_down();

    // These only take note; poll() acts.
    void set_hardware(const Hardware& hardware);
    void set_frame_interval(Duration interval) { interval_ = interval; }
    void set_settings(const ssd1327::Settings& settings);
    void picture_changed();
    void add_step(bool ExtraSteps::* step) { extra_steps_.*step = true; }

    /// Calls back, perhaps at once, when a job has carried all that was noted so far or has failed.
    void when_flushed(Waiter waiter);

    /// Starts a job if one is due, or sets the timer for it.
    void poll();

    const FlushStatus& status() const { return status_; }

    /// How long the job in hand has been running; zero if there is none.
    Duration busy_for(Time now) const { return started_ ? now - *started_ : Duration::zero(); }

private:
    bool pending() const;
    Time due() const;
    void start_job(Time now);
    void finish_job(const Report& report, ssd1327::Power power);
    void record(const Report& report);

    EventLoop& loop_;
    std::function<ssd1327::Frame()> picture_;
    Callback on_report_;
    Timer timer_;
    FlushStatus status_;

    // For the next job.
    std::optional<Hardware> hardware_;
    ssd1327::Settings settings_;
    ExtraSteps extra_steps_;
    bool stale_ = true;
    bool new_picture_ = false;
    bool refreshing_ = false;
    std::vector<Waiter> next_waiters_;

    // The job in hand.
    std::optional<Time> started_;
    std::vector<Waiter> waiters_;

    Duration interval_{};
    Time last_flush_;
    Time last_fault_;
    Duration back_off_{};

    JobRunner runner_;
    std::optional<Worker> worker_; ///< Last, so that it is joined before the port goes.
};

} // namespace ssd1327d
