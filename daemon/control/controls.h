// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include <ssd1327/panel.h>

#include "base/time.h"
#include "config/config.h"
#include "control/care.h"
#include "control/client_settings.h"
#include "control/night.h"
#include "scene/screen.h"

namespace ssd1327d {

/// What the panel should be: the settings that clients asked for, with fades, idle timers, night
/// and system suspend applied on top. It has no timer: its owner calls advance() at deadline().
class Controls {
public:
    Controls(const Config& config, Time now);

    /// A default that the new config changes replaces what clients had set; the rest stays, as far
    /// as the new module can take it.
    void reconfigure(const Config& config, Time now);

    const Hardware& hardware() const { return hardware_; }

    /// As clients set them. During a fade, the contrast is the present one.
    const ClientSettings& asked() const { return asked_; }

    /// What to send to the panel now.
    ssd1327::Settings effective() const;

    Screen screen() const;
    ssd1327::GrayTable gray_table() const;
    double frame_rate() const;
    const Care& care() const { return care_; }
    Night& night() { return night_; }

    /// These two count as activity. They throw, and change nothing, if the module cannot take the
    /// value.
    void set(auto member, const auto& value, Time now) {
        ClientSettings settings = asked_;
        settings.*member = value;
        change(settings, now);
    }
    void fade_to(int contrast, Duration length, Time now);

    void stop_scroll() { asked_.scroll.reset(); }
    void note_activity(Time now) { care_.note_activity(now); }

    /// Wakes a sleeping panel, whoever put it to sleep. A panel that is off stays off.
    void alert(Time now);

    void set_suspended(bool suspended) { suspended_ = suspended; }

    void advance(Time now, WallTime wall = std::chrono::system_clock::now());
    Deadline deadline() const;

    /// The pixel shift. It does not change while the chip scrolls.
    ssd1327::Point shift() const { return shift_; }
    bool take_refresh() { return care_.take_refresh(); }

    /// What should come back after a restart. A fade is saved as if it had ended.
    ClientSettings saved() const;

    /// Applies them like reconfigure(). Throws, and changes nothing, for a contrast out of range.
    void restore(const ClientSettings& saved);

private:
    struct Fade {
        int from;
        int to;
        Time start;
        Duration length;
        Time next_step;
    };

    bool kept_dark() const;
    void change(ClientSettings settings, Time now);
    void adopt(ClientSettings settings, const Defaults& defaults);

    Hardware hardware_;
    Care care_;
    Night night_;
    ClientSettings asked_;
    std::optional<Fade> fade_;
    ssd1327::Point shift_;
    bool suspended_ = false;
};

} // namespace ssd1327d
