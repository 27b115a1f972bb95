// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <optional>
#include <string_view>

#include <ssd1327/profile.h>

#include "sim/chip.h"
#include "sim/hookup.h"
#include "sim/violation_log.h"

namespace ssd1327::sim {

/// VCI, VCC and RES#: what they do to the chip, and the order and waits of SSD1327 section 8.9.
class Supplies {
public:
    /// The chip and the log outlive this.
    Supplies(const Profile& profile, const Hookup& hookup, Chip& chip, ViolationLog& log);

    /// The host has just driven `which`; `high` has every pin that is now high.
    void drive(Pins which, Pins high);

    /// Sets the levels as if they had been there for a long time.
    void restore(Pins driven, Pins high);

    bool powered() const { return vci_.high; }

    /// Whether the chip is powered and out of reset.
    bool awake() const { return vci_.high && reset_.high; }

    /// Reports a violation if traffic is not allowed now. Returns whether the chip receives it.
    bool admit_traffic();

    /// Reports a violation if the display may not be switched on now.
    void admit_display_on();

private:
    struct Line {
        bool high = true;
        bool known = true;            ///< If not, the first level driven may be no change.
        std::optional<Instant> since; ///< Empty if it changed before the start.
    };

    /// Returns whether the level has changed.
    bool set(Line& line, bool high);
    void require_wait(const std::optional<Instant>& since, std::chrono::nanoseconds wait,
                      std::string_view between);
    bool reset_has_lasted() const;

    void drive_vci(bool high);
    void drive_vcc(bool high);
    void drive_reset(bool high);

    Chip& chip_;
    ViolationLog& log_;
    Pins controls_;
    std::chrono::milliseconds vci_to_command_;
    std::chrono::milliseconds vcc_to_display_on_;
    std::chrono::milliseconds vcc_off_to_vci_off_;

    Line vci_;
    Line vcc_;
    Line reset_;
    bool reset_is_due_ = false; ///< From power-on until a long enough pulse has ended.
};

} // namespace ssd1327::sim
