// SPDX-License-Identifier: MIT
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "base/event_loop.h"

namespace ssd1327d {

/// A thread that runs one blocking task at a time. It has no queue: the owner waits for each task
/// to report back before it gives the next.
class Worker {
public:
    Worker();

    /// Waits for the task in hand.
    ~Worker();

    /// `task` must not throw.
    void run(Callback task);

private:
    void serve();

    std::mutex mutex_;
    std::condition_variable wakeup_;
    Callback task_;
    bool stopping_ = false;
    std::thread thread_;
};

} // namespace ssd1327d
