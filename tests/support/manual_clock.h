// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/clock.h"

namespace ssd1327::test {

/// Time that passes only while somebody sleeps, so that waits are checked and cost nothing.
class ManualClock final : public Clock {
public:
    Instant now() const override { return now_; }
    void sleep(std::chrono::nanoseconds duration) override { now_ += duration; }

private:
    Instant now_{};
};

} // namespace ssd1327::test
