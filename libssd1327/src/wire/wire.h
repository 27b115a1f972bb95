// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <span>

#include "common/os/clock.h"

namespace ssd1327 {

/// A set of the module's pins, one bit each.
using Pins = std::uint16_t;

namespace pin {
inline constexpr Pins data = 0x00FF; ///< D0 in bit 0.
inline constexpr Pins dc = 0x0100;
inline constexpr Pins reset = 0x0200;
inline constexpr Pins vci = 0x0400;
inline constexpr Pins vcc = 0x0800;
inline constexpr Pins cs = 0x1000;
inline constexpr Pins wr = 0x2000; ///< R/W# on 6800.
inline constexpr Pins rd = 0x4000; ///< E on 6800.
} // namespace pin

struct I2cMessage {
    std::uint8_t address = 0;            ///< 7 bits.
    std::span<const std::uint8_t> bytes; ///< The bytes after the address.
};

/// Something that watches the wires to a module: the simulator, a trace file, a cost meter.
/// Each call stands for one call into the kernel. Levels are those at the module's pins.
class Wire {
public:
    virtual ~Wire() = default;

    /// The host drives the pins in `which`: high if they are also in `high`, otherwise low.
    virtual void drive(Instant at, Pins which, Pins high) = 0;

    /// The host stops driving `which`, to read from them.
    virtual void release(Instant at, Pins which) = 0;

    /// Bytes clocked out with CS low, top bit first. CS rises after them unless `keep_selected`.
    virtual void spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
                     bool keep_selected) = 0;

    /// Write messages joined by repeated starts, then a stop.
    virtual void i2c(Instant at, std::span<const I2cMessage> messages) = 0;
};

} // namespace ssd1327
