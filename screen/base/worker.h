// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "base/loop.h"

namespace ssd1327::screen {

/// A thread for work that could hold up the loop. It starts with the first job.
class Worker {
public:
    /// Runs in the thread, so it must own all that it uses, and must not throw. `cancel` is a
    /// descriptor that can be read once the result is not wanted. It returns what the loop is to
    /// do with the result, which is not done after the Worker is destroyed.
    using Job = std::function<Callback(int cancel)>;

    explicit Worker(Loop& loop) : loop_(loop) {}
    /// Not every job can be interrupted, so the thread is left to end by itself.
    ~Worker();

    bool busy() const { return busy_; }
    /// It must not be busy. Throws Failure or std::system_error if there can be no thread.
    void start(Job job);

private:
    struct Shared;

    void finish();

    Loop& loop_;
    std::shared_ptr<Shared> shared_;
    std::optional<ReadWatch> done_;
    bool busy_ = false;
};

} // namespace ssd1327::screen
