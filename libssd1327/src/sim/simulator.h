// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <ssd1327/frame.h>
#include <ssd1327/profile.h>

#include "sim/hookup.h"
#include "sim/state.h"
#include "wire/wire.h"

namespace ssd1327 {

/// A module as its datasheets describe it: it takes the same levels and bytes, shows a picture,
/// and reports what they forbid. It shares no opcode or table with the driver that it checks.
/// docs/simulator.md has the rules and the assumptions. Not thread-safe.
///
///     Simulator module(find_profile("waveshare-1.5"), {.bus = Bus::i2c});
class Simulator final : public Wire {
public:
    /// Uses the profile's controller, glass, clock limit, supply options and waits.
    explicit Simulator(const Profile& profile, const Hookup& hookup = {});
    ~Simulator() override;
    Simulator(Simulator&&) noexcept;
    Simulator& operator=(Simulator&&) noexcept;

    void drive(Instant at, Pins which, Pins high) override;
    void release(Instant at, Pins which) override;
    void spi(Instant at, std::uint32_t speed_hz, std::span<const std::uint8_t> bytes,
             bool keep_selected) override;
    void i2c(Instant at, std::span<const I2cMessage> messages) override;

    /// What the chip drives on D0 to D7; empty outside a read cycle.
    std::optional<std::uint8_t> output() const;

    /// Whether the chip would answer at this 7-bit I2C address now.
    bool acknowledges(int address) const;

    /// One read cycle each, as a parallel bus would make it, whatever the bus is.
    std::uint8_t read_status();
    std::uint8_t read_ram();

    /// The picture, in the profile's size and not rotated: at the last event, or at a later time,
    /// which matters while the chip scrolls. All off unless lit().
    Frame glass() const;
    Frame glass(Instant at) const;

    /// What the glass showed before it last went dark; empty if it never has.
    const std::optional<Frame>& last_picture() const;

    /// Whether the display is on and has its supplies.
    bool lit() const;

    /// Whether the logic supply is on.
    bool powered() const;

    /// Whether any of the glass is fed by RAM that the host has not written.
    bool shows_noise() const;

    /// How often a picture has gone dark, by command, reset or loss of a supply.
    int blackouts() const;

    const sim::Registers& registers() const;
    const sim::ChipState& state() const;

    /// Contrast and current range together, from 0 to 1.
    double segment_current() const;

    /// Lines such as "0.101000 s: opcode: ...", oldest first. Repeats are counted, and their number
    /// is bounded.
    std::vector<std::string> violations() const;
    void clear_violations();

    // Faults that the host cannot see.

    /// Resets the registers and fills RAM with noise.
    void brown_out();

    /// Resets the registers and keeps RAM.
    void spurious_reset();

    /// Flips one bit of one register that this chip has, the address window and the scroll setup
    /// included. Returns the register's name.
    std::string flip_register(std::uint32_t seed);

    /// These two do nothing to a chip without the feature.
    void spurious_lock();
    void spurious_scroll();

    // For traces that have lost their beginning.

    struct Snapshot {
        Instant at{};
        Pins driven = 0;
        Pins high = 0;
        sim::ChipState chip;
        std::vector<std::string> violations; ///< Found so far. restore() ignores them.
    };

    /// Empty in the middle of a command, a word or a bus cycle.
    std::optional<Snapshot> snapshot() const;

    /// Waits that were running count as finished.
    void restore(const Snapshot& snapshot);

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace ssd1327
