// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace ssd1327 {

/// How fast an I2C bus is, and so how long a call may be. Lengths are in periods of its clock.
///
/// A call blocks the bus for other devices, and the kernel ends one that takes too long: after 1 s
/// on a Raspberry Pi. A time-out can mean a slower clock than was given, an adapter that fails on
/// long calls, or a stuck bus. So after one, the clock is measured and calls stay shorter.
class I2cPace {
public:
    static constexpr int byte_clocks = 9;

    /// A start, the address, `bytes` and a stop.
    static constexpr std::size_t message_clocks(std::size_t bytes) {
        return 2 + byte_clocks * (1 + bytes);
    }

    explicit I2cPace(std::uint32_t given_hz) : given_hz_(given_hz), hz_(given_hz) {}

    std::uint32_t hz() const { return hz_; }

    /// Always enough for a control byte and one more.
    std::size_t longest_call() const;

    void note_call(std::size_t clocks, std::chrono::nanoseconds time);

    /// False if the call was too short to be the cause, which means that the bus is stuck.
    bool note_time_out(std::size_t clocks);

private:
    static constexpr std::size_t no_ceiling = std::numeric_limits<std::size_t>::max();

    std::uint32_t given_hz_;
    std::uint32_t hz_;
    std::size_t ceiling_ = no_ceiling;
};

} // namespace ssd1327
