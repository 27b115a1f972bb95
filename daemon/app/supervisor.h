// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <tuple>

#include "base/event_loop.h"
#include "flush/flush_loop.h"

namespace ssd1327d {

/// Tells systemd how the daemon is doing: readiness, a status line, and the watchdog. Does nothing
/// when not run by it.
class Supervisor {
public:
    Supervisor(EventLoop& loop, const FlushLoop& flush);

    void ready();
    void reloading();
    void stopping();

    /// Sends the status line if it has changed.
    void update(const Hardware& hardware);

private:
    void feed_watchdog();

    const FlushLoop& flush_;
    Timer timer_;
    Duration watchdog_{};
    std::tuple<bool, std::string, ssd1327::Power, std::string, ssd1327::Bus> announced_;
};

} // namespace ssd1327d
