// SPDX-License-Identifier: MIT
#include "core/clock.h"

#include <thread>

namespace ssd1327 {
namespace {

class MonotonicClock final : public Clock {
public:
    Instant now() const override { return std::chrono::steady_clock::now().time_since_epoch(); }
    void sleep(std::chrono::nanoseconds duration) override {
        std::this_thread::sleep_for(duration);
    }
};

} // namespace

Clock& monotonic_clock() {
    static MonotonicClock clock;
    return clock;
}

} // namespace ssd1327
