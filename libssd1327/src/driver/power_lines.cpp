// SPDX-License-Identifier: MIT
#include "driver/power_lines.h"

#include <algorithm>
#include <utility>

namespace ssd1327 {

PowerLines::PowerLines(const Profile& profile, Transport& transport, Clock& clock)
    : profile_(profile),
      transport_(transport),
      clock_(clock),
      vci_on_(wired(pin::vci) && transport.found_high(pin::vci)),
      vcc_stable_at_(clock.now()) {}

std::optional<Fault> PowerLines::set(Pins control, bool high) {
    return wired(control) ? transport_.set(control, high) : std::nullopt;
}

std::optional<Fault> PowerLines::raise_vci() {
    if (!powered()) {
        // Lines that nobody has driven yet may float.
        if (auto fault = set(pin::vcc, false)) {
            return fault;
        }
        if (auto fault = transport_.park()) {
            return fault;
        }
        settled_ = false;
    }
    if (auto fault = set(pin::vci, true)) {
        return fault;
    }
    vci_on_ = true;
    return std::nullopt;
}

std::optional<Fault> PowerLines::switch_on() {
    if (auto fault = raise_vci()) {
        return fault;
    }
    if (auto fault = reset()) {
        return fault;
    }
    if (auto fault = set(pin::vcc, true)) {
        return fault;
    }
    // A module with no VCC line makes VCC from VCI.
    if (wired(pin::vcc) || wired(pin::vci)) {
        vcc_rising();
    }
    return std::nullopt;
}

std::optional<Fault> PowerLines::switch_off() {
    if (auto fault = set(pin::vcc, false); fault || !wired(pin::vci)) {
        return fault;
    }
    if (vci_on_) {
        clock_.sleep(std::chrono::milliseconds(profile_.vcc_off_to_vci_off_ms));
    }
    std::optional<Fault> parking = transport_.park();
    if (auto fault = set(pin::vci, false)) {
        return fault;
    }
    vci_on_ = false;
    return parking;
}

std::optional<Fault> PowerLines::reset() {
    if (!std::exchange(settled_, true)) {
        clock_.sleep(std::chrono::milliseconds(profile_.vci_to_command_ms));
    }
    if (!wired(pin::reset)) {
        return std::nullopt;
    }
    for (const bool high : {false, true}) {
        if (auto fault = transport_.set(pin::reset, high)) {
            return fault;
        }
        clock_.sleep(std::chrono::milliseconds(profile_.reset_ms));
    }
    return std::nullopt;
}

void PowerLines::vcc_rising() {
    vcc_stable_at_ = clock_.now() + std::chrono::milliseconds(profile_.vcc_to_display_on_ms);
}

std::chrono::nanoseconds PowerLines::until_vcc_stable() const {
    return std::max(vcc_stable_at_ - clock_.now(), std::chrono::nanoseconds::zero());
}

} // namespace ssd1327
