// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <ssd1327/error.h>
#include <ssd1327/profile.h>

namespace ssd1327 {

/// The GPIO line at each of the module's pins: a line's name ("GPIO25") or "CHIP-LABEL:OFFSET".
/// A leading "!" inverts it. Empty means not wired.
struct Lines {
    std::string dc;
    std::string reset;
    std::string vci; ///< High switches the logic supply on.
    std::string vcc; ///< High switches the panel supply on.

    // Parallel buses.
    std::string cs;
    std::string wr;                ///< WR# on 8080, R/W# on 6800.
    std::string rd;                ///< RD# on 8080, E on 6800.
    std::vector<std::string> data; ///< D0 to D7.

    friend bool operator==(const Lines&, const Lines&) = default;
};

/// How a module is connected to this machine.
struct Wiring {
    Bus bus = Bus::sim;
    std::string device; ///< Such as /dev/spidev0.0 or /dev/i2c-1.

    /// SPI: the clock, by default the profile's limit. I2C: what the adapter is set to, which sizes
    /// the transfers and does not change the clock; by default the device tree's, or else 400 kHz.
    std::optional<std::uint32_t> speed_hz;
    bool allow_overclock = false;

    std::optional<int> address; ///< I2C, 7 bits; by default the profile's.

    /// The most bytes in one call into the kernel, for hosts with a limit of their own.
    std::optional<int> max_transfer;

    Lines lines;

    /// Sends only what other drivers of these chips send: both address commands before every
    /// window, start line 0, and one I2C message in a call. It takes more bytes.
    bool plain_updates = false;

    friend bool operator==(const Wiring&, const Wiring&) = default;
};

/// Throws Error, with the rule and the field, if this wiring cannot work. Opens nothing.
SSD1327_API void validate(const Profile& profile, const Wiring& wiring);

struct Finding {
    enum class Severity { ok, warning, problem };

    Severity severity = Severity::ok;
    std::string message; ///< For a warning or a problem: the cause and the fix.
};

/// Checks the device, the lines and the I2C address, with a finding for each. Drives no GPIO line
/// and changes nothing on the panel.
SSD1327_API std::vector<Finding> diagnose(const Profile& profile, const Wiring& wiring);

} // namespace ssd1327
