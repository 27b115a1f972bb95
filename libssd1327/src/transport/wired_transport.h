// SPDX-License-Identifier: MIT
#pragma once

#include "transport/gpio_pins.h"
#include "transport/transport.h"
#include "wire/cost_meter.h"

namespace ssd1327 {

/// What the kernel is assumed to take for a call, apart from the time on the wires.
namespace call_ns {
inline constexpr auto gpio = static_cast<int>(bus_model::gpio_call.count());
inline constexpr auto spi = static_cast<int>(bus_model::spi_call.count());
inline constexpr auto i2c = static_cast<int>(bus_model::i2c_call.count());
} // namespace call_ns

/// The time of `clocks` periods, at 1 kHz or more so that it fits an int.
int clocks_ns(int clocks, std::uint32_t speed_hz);

/// The cost per byte of splitting a run every `limit` bytes, if a split takes `ns`. Zero from 1 kB
/// on, where few runs are cut at all and the share is under 3%.
int split_ns(int ns, std::size_t limit);

/// What all real buses share: the reset and supply lines, and the one place where a DeviceError
/// becomes a Fault. A bus only has to send.
class WiredTransport : public Transport {
public:
    Pins controls() const final;
    std::optional<Fault> set(Pins control, bool high) final;
    bool found_high(Pins control) const final;
    std::optional<Fault> park() final;
    std::optional<Fault> write(const CommandBuffer& buffer) final;
    bool readable() const override { return false; }
    std::optional<Fault> read(CommandBuffer::Kind kind, std::span<std::uint8_t> bytes) final;

protected:
    WiredTransport(const Wiring& wiring, Wire* tap) : pins_(wiring, tap) {}

    GpioPins& pins() { return pins_; }
    const GpioPins& pins() const { return pins_; }

private:
    virtual void send(const CommandBuffer& buffer) = 0;
    virtual void receive(CommandBuffer::Kind /*kind*/, std::span<std::uint8_t> /*bytes*/) {}

    /// Brings the bus's own lines to their levels between transfers.
    virtual void idle_bus() {}
    virtual void park_bus() { pins_.set(pin::dc, false); }

    GpioPins pins_;
};

// One per bus file. Buses with a device open it before they request a line, so that waiting
// for a late device does not take and drop the lines over and over.
std::unique_ptr<Transport> open_spi(const Profile& profile, const Wiring& wiring,
                                    const TransportOptions& options);
std::unique_ptr<Transport> open_spi_3wire(const Profile& profile, const Wiring& wiring, Wire* tap);
std::unique_ptr<Transport> open_i2c(const Profile& profile, const Wiring& wiring,
                                    const TransportOptions& options);
std::unique_ptr<Transport> open_parallel(const Wiring& wiring, Wire* tap);

} // namespace ssd1327
