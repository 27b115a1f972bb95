// SPDX-License-Identifier: MIT
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "base/event_loop.h"
#include "flush/job_runner.h"

namespace ssd1327d {

/// Runs one job at a time on a thread of its own. It has no queue: wait for each job's report
/// before giving it the next.
class Worker {
public:
    /// `on_report` is called on the loop.
    Worker(EventLoop& loop, JobRunner& runner, std::function<void(const Report&)> on_report);

    /// Waits for the running job.
    ~Worker();

    void run(Job job);

private:
    void serve();

    EventLoop& loop_;
    JobRunner& runner_;
    std::function<void(const Report&)> on_report_;
    std::mutex mutex_;
    std::condition_variable wakeup_;
    std::optional<Job> job_;
    bool stopping_ = false;
    std::thread thread_;
};

} // namespace ssd1327d
