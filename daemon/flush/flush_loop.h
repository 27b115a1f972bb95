// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

#include "base/time.h"
#include "flush/job_runner.h"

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

struct Composed {
    ssd1327::Frame picture;
    bool may_scroll = true; ///< False if it is known not to be a scroll of the one before.
};

/// Decides when the panel is updated, and with what. It has no timer and does no I/O: its owner
/// calls poll() at deadline(), runs the jobs and brings their reports back.
///
/// At most one job runs, and none waits: a change only sets a flag, and the picture is fetched when
/// the next job starts, so the newest always wins. The first change after a break starts at once;
/// later ones keep the frame interval. A big update takes several jobs, one for each slice. A fault
/// is retried for ever.
class FlushLoop {
public:
    using Waiter = std::function<void(const Report&)>;

    /// `compose` gives the present picture, which must fit the settings last given.
    FlushLoop(const ssd1327::Clock& clock, std::function<Composed()> compose)
        : clock_(clock), compose_(std::move(compose)) {}

    /// `opened` tells how opening the panel went, so that status() is true from the first call on.
    void start(const ssd1327::Settings& settings, const Report& opened);

    // These only record the change; poll() acts on it.
    void set_hardware(const Hardware& hardware);
    void set_frame_interval(Duration interval) { interval_ = interval; }
    void set_settings(const ssd1327::Settings& settings);
    void picture_changed();
    void add_step(bool ExtraSteps::* step) { extra_steps_.*step = true; }

    /// Calls back, perhaps at once, when all changes so far have been sent or a job has failed.
    void when_flushed(Waiter waiter);

    /// The job to run now, if one is due.
    std::optional<Job> poll();
    Deadline deadline() const;

    /// A job with all changes so far, whether it is due or not.
    Job take_changes();

    /// Ends the running job. Returns those whose wait is over, to be called with the report.
    [[nodiscard]] std::vector<Waiter> finish_job(const Report& report);

    const FlushStatus& status() const { return status_; }
    Duration frame_interval() const { return interval_; }
    bool has_extra_steps() const { return extra_steps_ != ExtraSteps{}; }

    /// Whether all changes so far have been sent.
    bool idle() const { return !pending() && !started_ && !behind_; }

    /// How long the job has been running; zero if there is none.
    Duration busy_for(Time now) const { return started_ ? now - *started_ : Duration::zero(); }

private:
    struct Waiting {
        std::uint64_t job; ///< The number of the job that took its changes.
        Waiter waiter;
    };

    void fetch_picture();
    bool pending() const;
    Deadline next_update() const;
    void record(const Report& report);

    const ssd1327::Clock& clock_;
    std::function<Composed()> compose_;
    FlushStatus status_;

    // For the next job.
    std::optional<Hardware> hardware_;
    ssd1327::Settings settings_;
    ExtraSteps extra_steps_;
    bool stale_ = true;
    bool new_picture_ = false;
    bool may_scroll_ = true;
    bool refreshing_ = false;
    std::vector<ssd1327::Frame> pictures_; ///< Drawn during a big update.
    std::vector<Waiter> next_waiters_;

    // The update that is under way.
    std::optional<Time> started_; ///< Of the running job.
    std::uint64_t jobs_ = 0;
    Job next_slice_; ///< Goes on with the update, and changes nothing.
    bool behind_ = false;
    std::deque<Waiting> waiters_;

    Duration interval_{};
    Time last_flush_;
    Time last_fault_;
    Duration back_off_{};
};

} // namespace ssd1327d
