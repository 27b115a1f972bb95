// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include <ssd1327/wiring.h>

#include "transport/bus_costs.h"
#include "transport/command_buffer.h"
#include "wire/wire.h"

namespace ssd1327 {

/// Carries commands and data to a chip, and switches its reset and supply lines. It knows a bus's
/// framing and the kernel's limits, but no opcodes.
///
/// After a Fault any part of the call may have reached the chip. A device that has gone away is
/// opened again by the next call.
class Transport {
public:
    virtual ~Transport() = default;

    /// May change after a transfer, as the bus's limits and its clock become known.
    virtual BusCosts costs() const = 0;

    /// Which of pin::reset, pin::vci and pin::vcc are wired.
    virtual Pins controls() const = 0;

    /// Drives one of controls().
    [[nodiscard]] virtual std::optional<Fault> set(Pins control, bool high) = 0;

    /// Whether an earlier owner left this one of controls() driven high.
    virtual bool found_high(Pins control) const = 0;

    /// Drives every signal line low, reset included, so that none feeds an unpowered chip. The next
    /// transfer first brings the bus's own lines back to their idle levels.
    [[nodiscard]] virtual std::optional<Fault> park() = 0;

    [[nodiscard]] virtual std::optional<Fault> write(const CommandBuffer& buffer) = 0;

    virtual bool readable() const = 0;

    /// One read cycle per byte: of the status for Kind::command, of RAM for Kind::data. The caller
    /// does the dummy read. Only if readable().
    [[nodiscard]] virtual std::optional<Fault> read(CommandBuffer::Kind kind,
                                                    std::span<std::uint8_t> bytes) = 0;
};

struct TransportOptions {
    /// A command that must follow each run of data on SPI before CS rises.
    std::optional<std::uint8_t> spi_data_trailer;

    /// Gets everything that is put on the wires. Outlives the transport.
    Wire* tap = nullptr;

    /// Times the transfers. Outlives the transport.
    Clock* clock = &monotonic_clock();
};

/// Acquires the device and lines of any bus but Bus::sim. No line changes its level yet.
/// The wiring has passed validate(). Throws Error.
std::unique_ptr<Transport> open_transport(const Profile& profile, const Wiring& wiring,
                                          const TransportOptions& options);

} // namespace ssd1327
