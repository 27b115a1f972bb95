// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/clock.h"
#include "sim/simulator.h"
#include "transport/transport.h"

namespace ssd1327 {

/// Bus::sim: 4-wire SPI to a cold simulated module, with reset, vci and vcc wired. Unlike SPI it
/// can be read. It never fails and takes no time.
class SimTransport final : public Transport {
public:
    /// The clock outlives the transport.
    SimTransport(const Profile& profile, Clock& clock, const TransportOptions& options = {});

    Simulator& simulator() { return simulator_; }
    const Simulator& simulator() const { return simulator_; }

    /// The simulator's glass at the clock's time.
    Frame glass() const { return simulator_.glass(clock_.now()); }

    BusCosts costs() const override;
    Pins controls() const override;
    std::optional<Fault> set(Pins control, bool high) override;
    bool found_high(Pins control) const override;
    std::optional<Fault> park() override;
    std::optional<Fault> write(const CommandBuffer& buffer) override;
    bool readable() const override { return true; }
    std::optional<Fault> read(CommandBuffer::Kind kind, std::span<std::uint8_t> bytes) override;

private:
    void drive(Pins which, Pins high);
    void send(CommandBuffer::Kind kind, std::span<const std::uint8_t> bytes, bool keep_selected);

    Simulator simulator_;
    Clock& clock_;
    TransportOptions options_;
    std::uint32_t speed_hz_;
    Pins driven_ = 0;
    Pins high_ = 0;
};

} // namespace ssd1327
