// SPDX-License-Identifier: MIT
#pragma once

#include <poll.h>

#include <optional>
#include <vector>

#include "common/os/clock.h"

namespace ssd1327ctl {

using ssd1327::Instant;

/// One round of a poll loop: each part says what it waits for, and looks at the result afterwards.
class PollSet {
public:
    /// A negative descriptor is ignored.
    void watch(int fd) { fds_.push_back({.fd = fd, .events = POLLIN}); }
    void wake_at(Instant time);

    void wait();

    /// What poll() gave for the descriptor; 0 if nothing happened.
    int events(int fd) const;
    /// When wait() returned.
    Instant now() const { return now_; }

private:
    std::vector<pollfd> fds_;
    std::optional<Instant> deadline_;
    Instant now_;
};

} // namespace ssd1327ctl
