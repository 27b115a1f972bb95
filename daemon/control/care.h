// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>

#include <ssd1327/geometry.h>

#include "base/time.h"
#include "config/config.h"

namespace ssd1327d {

/// The schedule that protects the glass: pixel shift, dimming and sleep when idle, and refreshes.
/// It has no timer: its owner calls advance() at deadline().
class Care {
public:
    Care(const CareConfig& config, Time now);

    const CareConfig& config() const { return config_; }

    /// How far the picture may be shifted each way.
    int margin() const;

    /// How long a canvas must be left alone before drawing on it is activity again.
    Duration routine_gap() const;

    void note_activity(Time now);

    /// While the panel is dark there is nothing to shift or refresh, and no deadline.
    void advance(Time now, bool lit);
    Deadline deadline() const;

    bool dimmed() const { return dimmed_; }
    bool asleep() const { return asleep_; }
    ssd1327::Point shift() const;

    /// True once for each refresh that has come due.
    bool take_refresh();

private:
    CareConfig config_;
    Time last_activity_;
    Time last_shift_;
    Time last_refresh_;
    std::int64_t shift_step_ = 0;
    bool lit_ = true;
    bool dimmed_ = false;
    bool asleep_ = false;
    bool refresh_due_ = false;
};

} // namespace ssd1327d
