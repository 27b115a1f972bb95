// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <optional>

#include <ssd1327/profile.h>

#include "common/os/clock.h"
#include "transport/transport.h"

namespace ssd1327 {

/// The reset, VCI and VCC lines, each optional, switched in the order and with the waits of the
/// SSD1327's section 8.9. The SSD1322's is alike, and the other chips get the same.
class PowerLines {
public:
    /// The arguments must outlive this object. Drives nothing yet.
    PowerLines(const Profile& profile, Transport& transport, Clock& clock);

    /// Whether the chip has its logic supply, and so may be sent signals.
    bool powered() const { return !wired(pin::vci) || vci_on_; }

    /// Raises VCI, resets, then raises VCC. The chip accepts commands afterwards.
    [[nodiscard]] std::optional<Fault> switch_on();

    /// Lowers VCC, every signal, then VCI. If VCC cannot be lowered, VCI must stay on, and does.
    [[nodiscard]] std::optional<Fault> switch_off();

    /// Waits until a powered chip takes commands, and resets it if there is a line for that.
    [[nodiscard]] std::optional<Fault> reset();

    /// The module may have been plugged in just now, so reset() waits for VCI again.
    void distrust() { settled_ = false; }

    /// Notes that VCC has started to rise. The chip itself can also switch it on.
    void vcc_rising();

    /// How much longer the display must stay off for VCC; zero once it is stable.
    std::chrono::nanoseconds until_vcc_stable() const;

private:
    bool wired(Pins control) const { return (transport_.controls() & control) != 0; }
    std::optional<Fault> set(Pins control, bool high);
    std::optional<Fault> raise_vci();

    const Profile& profile_;
    Transport& transport_;
    Clock& clock_;
    bool vci_on_;
    bool settled_ = false;
    Instant vcc_stable_at_;
};

} // namespace ssd1327
