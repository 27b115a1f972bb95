// SPDX-License-Identifier: MIT
#include "transport/i2c_pace.h"

#include <algorithm>

namespace ssd1327 {
namespace {

/// On the wires. With the kernel's own work, a call stays within 27 ms.
constexpr std::uint64_t longest_call_ms = 26;

constexpr std::uint32_t slowest_i2c_hz = 1000;

/// An SMBus block, which every adapter can send.
constexpr std::size_t short_call = I2cPace::message_clocks(33);

} // namespace

std::size_t I2cPace::longest_call() const {
    const auto by_time = static_cast<std::size_t>(hz_ * longest_call_ms / 1000);
    return std::clamp(by_time, message_clocks(2), ceiling_);
}

void I2cPace::note_call(std::size_t clocks, std::chrono::nanoseconds time) {
    // The time includes the kernel's work and any wait for the bus, so the clock is at least this.
    const std::int64_t proven_hz =
        static_cast<std::int64_t>(clocks) * 1'000'000'000 / std::max<std::int64_t>(time.count(), 1);
    hz_ = static_cast<std::uint32_t>(std::clamp<std::int64_t>(proven_hz, hz_, given_hz_));
}

bool I2cPace::note_time_out(std::size_t clocks) {
    const bool long_call = clocks > short_call;
    hz_ = std::min(slowest_i2c_hz, given_hz_);
    ceiling_ = long_call ? std::max(clocks / 4, short_call) : no_ceiling;
    return long_call;
}

} // namespace ssd1327
