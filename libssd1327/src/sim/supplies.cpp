// SPDX-License-Identifier: MIT
#include "sim/supplies.h"

#include <utility>

#include <fmt/core.h>

namespace ssd1327::sim {
namespace {

constexpr std::chrono::milliseconds vdd_settling{1};         // t0
constexpr std::chrono::microseconds power_on_reset_low{100}; // t1 and t2
constexpr std::chrono::microseconds later_reset_low{2};      // tRES, table 13-1

} // namespace

Supplies::Supplies(const Profile& profile, const Hookup& hookup, Chip& chip, ViolationLog& log)
    : chip_(chip),
      log_(log),
      controls_(hookup.controls),
      vci_to_command_(profile.vci_to_command_ms),
      vcc_to_display_on_(profile.vcc_to_display_on_ms),
      vcc_off_to_vci_off_(profile.vcc_off_to_vci_off_ms) {
    for (auto [line, pin] : {std::pair{&vci_, pin::vci}, std::pair{&vcc_, pin::vcc}}) {
        if ((controls_ & pin) != 0) {
            *line = {.high = !hookup.cold, .known = hookup.cold};
        }
    }
    chip_.set_vcc(vcc_.high);
}

void Supplies::restore(Pins driven, Pins high) {
    for (auto [line, pin] :
         {std::pair{&vci_, pin::vci}, std::pair{&vcc_, pin::vcc}, std::pair{&reset_, pin::reset}}) {
        if ((controls_ & driven & pin) != 0) {
            *line = {.high = (high & pin) != 0};
        }
    }
    reset_is_due_ = false;
    chip_.set_vcc(vcc_.high);
}

bool Supplies::set(Line& line, bool high) {
    const bool known = std::exchange(line.known, true);
    if (std::exchange(line.high, high) == high) {
        return false;
    }
    line.since = known ? std::optional(log_.now()) : std::nullopt;
    return true;
}

void Supplies::require_wait(const std::optional<Instant>& since, std::chrono::nanoseconds wait,
                            std::string_view between) {
    if (since && log_.now() - *since < wait) {
        log_.report("wait", fmt::format("less than {} us {}", wait.count() / 1000, between));
    }
}

/// Whether RES# has been low for t1, not counting the time that VDD takes to settle.
bool Supplies::reset_has_lasted() const {
    const auto lasted = [&](const Line& line, std::chrono::nanoseconds time) {
        return !line.since || log_.now() - *line.since >= time;
    };
    return lasted(reset_, power_on_reset_low) && lasted(vci_, vdd_settling + power_on_reset_low);
}

void Supplies::drive(Pins which, Pins high) {
    which &= controls_;
    if ((which & pin::vci) != 0 && (high & pin::vci) != 0) {
        drive_vci(true);
    }
    if ((which & pin::reset) != 0) {
        drive_reset((high & pin::reset) != 0);
    }
    if ((which & pin::vcc) != 0) {
        drive_vcc((high & pin::vcc) != 0);
    }
    if ((which & pin::vci) != 0 && (high & pin::vci) == 0) {
        drive_vci(false);
    }
    // The inputs take VCI + 0.3 V at most; above that they feed the chip through their diodes.
    if (!vci_.high && (high & ~(pin::vci | pin::vcc)) != 0) {
        log_.report("unpowered", "a signal is high while VCI is off");
    }
}

void Supplies::drive_vci(bool high) {
    if (!set(vci_, high)) {
        return;
    }
    if (!high && (controls_ & pin::vcc) != 0 && vcc_.known) {
        if (vcc_.high) {
            log_.report("power order", "VCI goes off while VCC is on");
        } else {
            require_wait(vcc_.since, vcc_off_to_vci_off_, "from VCC off to VCI off");
        }
    }
    if (!high && chip_.registers().display_on != 0) {
        log_.report("power order", "VCI goes off while the display is on; send AE first");
    }
    reset_is_due_ = high && (controls_ & pin::reset) != 0;
    chip_.power_up();
}

void Supplies::drive_vcc(bool high) {
    if (!set(vcc_, high)) {
        return;
    }
    if (high && !vci_.high) {
        log_.report("power order", "VCC comes on before VCI");
    } else if (high && reset_is_due_ && (reset_.high || !reset_has_lasted())) {
        log_.report("power order", "VCC comes on before RES# has been low for 100 us");
    } else if (chip_.registers().display_on != 0) {
        log_.report("power order", high ? "VCC comes on after AF"
                                        : "VCC goes off while the display is on; send AE first");
    }
    chip_.set_vcc(high);
}

void Supplies::drive_reset(bool high) {
    if (high && !reset_.high && vci_.high) {
        // A low level left from before power-on is not a pulse, but counts if it is long enough.
        const bool pulse = reset_.since && (!vci_.since || *reset_.since > *vci_.since);
        if (reset_is_due_ && reset_has_lasted()) {
            reset_is_due_ = false;
        } else if (reset_is_due_ && pulse) {
            log_.report("reset", "the first pulse must last 100 us, from 1 ms after VCI on");
        } else if (pulse && log_.now() - *reset_.since < later_reset_low) {
            log_.report("reset", "a pulse shorter than 2 us");
        }
    }
    if (set(reset_, high) && !high) {
        chip_.reset();
    }
}

bool Supplies::admit_traffic() {
    if (!vci_.high) {
        log_.report("unpowered", "traffic while VCI is off");
        return false;
    }
    if (!reset_.high) {
        log_.report("reset", "traffic while RES# is low");
        return false;
    }
    if (reset_is_due_) {
        log_.report("reset", "traffic before the reset that must follow power-on");
    }
    require_wait(vci_.since, vci_to_command_, "from VCI on to the first command");
    return true;
}

void Supplies::admit_display_on() {
    if (vcc_.high) {
        require_wait(vcc_.since, vcc_to_display_on_, "from VCC on to AF");
    } else {
        log_.report("power order", "AF while VCC is off");
    }
}

} // namespace ssd1327::sim
