// SPDX-License-Identifier: MIT
#pragma once

#include "common/os/clock.h"
#include "file/screen.h"

namespace ssd1327::screen {

/// The state of one row's alert.
class Alarm {
public:
    /// What is known of the cause of an alert.
    struct Signs {
        std::optional<double> number; ///< Empty for a missing value.
        bool when = false;            ///< What the alert's expression gives.
        bool shows = true;            ///< A row that does not has no alert.
        bool unsure = false;          ///< Something that these come from is missing.
    };
    void update(const Alert& alert, const Signs& signs, Instant now);

    /// As Value::alert.
    std::uint64_t id() const { return rests_since_ ? 0 : id_; }
    /// When update() will raise it, if its cause lasts.
    std::optional<Instant> due() const { return id_ == 0 && !rests_since_ ? due_ : std::nullopt; }

private:
    std::uint64_t id_ = 0;
    std::optional<Instant> due_;
    /// While it is not known whether the cause lasts. If it does, that is the same alert, so that a
    /// flaky source neither wakes the panel again and again nor keeps an alert from being raised.
    std::optional<Instant> rests_since_;
};

} // namespace ssd1327::screen
