// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstdint>
#include <span>

#include "wire/wire.h"

namespace ssd1327 {

/// The model of bus time: SPI at 10 MHz and I2C at 400 kHz, whatever clock the traffic asks for.
/// The costs of calls are assumptions, taken from figures published for the Raspberry Pi.
namespace bus_model {
inline constexpr std::chrono::nanoseconds gpio_call{5'000};
inline constexpr std::chrono::nanoseconds spi_call{20'000};
inline constexpr std::chrono::nanoseconds spi_byte{800};
inline constexpr std::chrono::nanoseconds i2c_call{50'000};
inline constexpr std::chrono::nanoseconds i2c_bit{2'500};
} // namespace bus_model

/// Adds up what the traffic would cost by bus_model.
class CostMeter final : public Wire {
public:
    struct Totals {
        std::chrono::nanoseconds time{};
        std::int64_t bytes = 0; ///< On SPI and I2C, without I2C addresses.
        std::int64_t calls = 0; ///< GPIO calls included.
    };

    const Totals& totals() const { return totals_; }

    void drive(Instant, Pins, Pins) override { call(bus_model::gpio_call); }
    void release(Instant, Pins) override { call(bus_model::gpio_call); }

    void spi(Instant, std::uint32_t, std::span<const std::uint8_t> bytes, bool) override {
        call(bus_model::spi_call + bus_model::spi_byte * std::ssize(bytes));
        totals_.bytes += std::ssize(bytes);
    }

    void i2c(Instant, std::span<const I2cMessage> messages) override {
        call(bus_model::i2c_call);
        for (const I2cMessage& message : messages) {
            // Nine clocks for the address and for each byte, one each for start and stop.
            totals_.time += bus_model::i2c_bit * (9 * (std::ssize(message.bytes) + 1) + 2);
            totals_.bytes += std::ssize(message.bytes);
        }
    }

private:
    void call(std::chrono::nanoseconds time) {
        totals_.time += time;
        ++totals_.calls;
    }

    Totals totals_;
};

} // namespace ssd1327
