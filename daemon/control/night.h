// SPDX-License-Identifier: MIT
#pragma once

#include "base/time.h"
#include "config/config.h"

namespace ssd1327d {

/// Says when the panel is to be dim or dark for the night. It has no timer: its owner calls
/// advance() at deadline().
class Night {
public:
    explicit Night(const NightConfig& config) : config_(config) {}

    void reconfigure(const NightConfig& config) {
        config_ = config;
        check_clock();
    }

    /// Makes the next advance() read the local time, for when that may have jumped.
    void check_clock() { next_check_ = Time(); }

    /// Lights the panel for a while, and at least until `until`.
    void wake(Time now, Time until = {});

    void advance(Time now, WallTime wall);
    Deadline deadline() const;

    /// Whether it is night, and the panel has not been woken.
    bool active() const { return in_hours_ && !awake_until_; }

    /// The part of the contrast to use now.
    int percent() const { return active() ? config_.percent : 100; }

private:
    NightConfig config_;
    bool in_hours_ = false;
    Time next_check_;
    Deadline awake_until_;
};

} // namespace ssd1327d
