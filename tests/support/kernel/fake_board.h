// SPDX-License-Identifier: MIT
#pragma once

#include "support/kernel/board.h"
#include "support/kernel/kernel.h"

namespace ssd1327::test {

/// Puts this process on a machine with a simulated module, which the real transports then reach
/// through their system calls. Link with fake_kernel. One at a time, and it outlives its users.
///
///     FakeBoard board(profile, {.bus = Bus::i2c, .i2c_max_messages = 1}, clock);
///     const auto transport = open_transport(profile, board.wiring(), {});
///     board.cut_after(17);
///     ...
///     EXPECT_EQ(board.module().glass(), picture);
class FakeBoard : public Board, private Wire {
public:
    FakeBoard(const Profile& profile, const BoardSpec& spec, Clock& clock = monotonic_clock());
    ~FakeBoard() override;

    Simulator& module() { return module_; }

    /// A module that is plugged in again has been without power.
    void unplug() { set_plugged(false); }
    void plug();

    /// Tells `wire` too of all that reaches the module; null stops that.
    void watch(Wire* wire) { watcher_ = wire; }

private:
    void drive(Instant at, Pins which, Pins high) override;
    void release(Instant at, Pins which) override;
    void spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
             bool keep_selected) override;
    void i2c(Instant at, std::span<const I2cMessage> messages) override;

    Simulator module_;
    Wire* watcher_ = nullptr;
    Kernel kernel_;
};

} // namespace ssd1327::test
