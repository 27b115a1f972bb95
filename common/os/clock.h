// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <thread>

namespace ssd1327 {

using Instant = std::chrono::steady_clock::time_point;

/// A source of time that tests can replace. It never goes back.
class Clock {
public:
    virtual ~Clock() = default;
    virtual Instant now() const = 0;
    virtual void sleep(std::chrono::nanoseconds duration) = 0;
};

/// The real time: CLOCK_MONOTONIC.
inline Clock& monotonic_clock() {
    struct MonotonicClock final : Clock {
        Instant now() const override { return std::chrono::steady_clock::now(); }
        void sleep(std::chrono::nanoseconds duration) override {
            std::this_thread::sleep_for(duration);
        }
    };
    static MonotonicClock clock;
    return clock;
}

} // namespace ssd1327
