// SPDX-License-Identifier: MIT
#pragma once

#include "jq/evaluator.h"

namespace ssd1327::screen::jq {

/// Runs the jobs of one row, page or source, and spares the evaluator those whose reply is known.
class Caller {
public:
    /// If it `reads_clock`, the same job may have another reply.
    Caller(Evaluator& evaluator, bool reads_clock)
        : evaluator_(evaluator), reads_clock_(reads_clock) {}

    /// The reply, if the job is that of the last time, or has nothing to run. During the pause
    /// after a job was stopped, it is that job's.
    std::optional<Reply> known_reply(const Job& job) const;
    /// This must last until `on_reply` is called, or the evaluator is destroyed.
    void run(const Job& job, Helper::OnReply on_reply);

    bool busy() const { return busy_; }
    /// After a job that was stopped, when to try again.
    Instant paused_until() const { return paused_until_; }

private:
    Evaluator& evaluator_;
    bool reads_clock_;
    bool busy_ = false;
    Job last_job_;
    Reply last_reply_;
    std::chrono::seconds pause_{0};
    Instant paused_until_;
};

} // namespace ssd1327::screen::jq
