// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <ssd1327/profile.h>

#include "sim/chip.h"
#include "sim/hookup.h"
#include "sim/supplies.h"
#include "sim/violation_log.h"

namespace ssd1327::sim {

/// The chip's bus interface (SSD1327 section 8.1): turns levels and framed bytes into commands,
/// data and reads.
class BusPort {
public:
    /// The chip, the supplies and the log outlive this.
    BusPort(const Profile& profile, const Hookup& hookup, Chip& chip, Supplies& supplies,
            ViolationLog& log);

    /// The host now drives the pins in `driven`; those in `high` are high.
    void set_levels(Pins driven, Pins high);

    /// Sets the levels without causing an edge.
    void restore(Pins driven, Pins high);

    void spi(std::uint32_t speed_hz, std::span<const std::uint8_t> bytes, bool keep_selected);
    void i2c(const I2cMessage& message);

    bool acknowledges(int address) const;
    std::optional<std::uint8_t> output() const { return output_; }

    /// Whether no word or cycle is in progress.
    bool idle() const;

private:
    enum class Cycle { none, write, read };

    bool admit(bool bus_matches);
    void deliver(bool is_data, std::span<const std::uint8_t> bytes);
    void shift_nine_bit_words(std::span<const std::uint8_t> bytes);

    Pins with_idle_levels(Pins driven, Pins high) const;
    Cycle cycle_at(Pins levels) const;
    void begin_cycle(Cycle cycle, Pins changed);
    void end_write(Pins before, Pins changed);

    Chip& chip_;
    Supplies& supplies_;
    ViolationLog& log_;
    Bus bus_;
    int i2c_address_;
    std::uint32_t max_spi_hz_;

    Pins driven_ = 0;
    Pins levels_;

    // SPI.
    bool selected_ = false;
    unsigned shift_register_ = 0;
    int shifted_bits_ = 0;
    std::vector<std::uint8_t> data_run_;

    // 8080 and 6800.
    Cycle cycle_ = Cycle::none;
    std::optional<std::uint8_t> output_;
};

} // namespace ssd1327::sim
