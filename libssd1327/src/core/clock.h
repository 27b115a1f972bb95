// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>

namespace ssd1327 {

/// Time since an arbitrary start; it never goes back.
using Instant = std::chrono::nanoseconds;

/// The time that power sequences wait on and that the simulator checks them against.
class Clock {
public:
    virtual ~Clock() = default;
    virtual Instant now() const = 0;
    virtual void sleep(std::chrono::nanoseconds duration) = 0;
};

/// CLOCK_MONOTONIC.
Clock& monotonic_clock();

} // namespace ssd1327
