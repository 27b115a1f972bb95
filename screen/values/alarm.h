// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/clock.h"
#include "file/screen.h"

namespace ssd1327::screen {

/// The state of one row's alert.
class Alarm {
public:
    /// `number` is empty for a missing value. `when` is what the alert's expression gives.
    void update(const Alert& alert, std::optional<double> number, bool when, Instant now);

    /// As Value::alert.
    std::uint64_t id() const { return rests_ ? 0 : id_; }
    /// When update() will raise it, if its cause lasts.
    std::optional<Instant> due() const { return id_ == 0 ? due_ : std::nullopt; }

private:
    std::uint64_t id_ = 0;
    std::optional<Instant> due_;
    /// The value has gone missing. If it comes back as it was, that is the same alert, so that a
    /// flaky source does not wake the panel again and again.
    bool rests_ = false;
};

} // namespace ssd1327::screen
