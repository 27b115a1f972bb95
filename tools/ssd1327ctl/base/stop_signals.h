// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <csignal>

#include "common/os/unique_fd.h"

namespace ssd1327::ctl {

/// While it exists, the signals that would end the program are blocked and wait() reports them, so
/// that a verb which runs until it is stopped can clean up.
class StopSignals {
public:
    StopSignals();
    ~StopSignals();
    StopSignals(const StopSignals&) = delete;
    StopSignals& operator=(const StopSignals&) = delete;

    enum class Event { time_up, stop, input };

    /// Sleeps until the time is up, a signal comes, or `input_fd` (if not -1) can be read.
    Event wait(std::chrono::milliseconds time, int input_fd = -1);

private:
    sigset_t old_mask_{};
    ssd1327::UniqueFd fd_;
};

} // namespace ssd1327::ctl
