// SPDX-License-Identifier: MIT
#pragma once

#include <optional>

#include <ssd1327/panel.h>

#include "base/time.h"
#include "config/config.h"
#include "control/care.h"
#include "control/saved_settings.h"
#include "scene/screen.h"

namespace ssd1327d {

/// What the panel should be: the settings that clients asked for, with fades, idleness and system
/// suspend laid over them. It has no timer: its owner calls advance() at deadline().
class Controls {
public:
    Controls(const Config& config, Time now);

    /// A default that the new config changes replaces what clients had set; the rest stays, as far
    /// as the new module can take it.
    void reconfigure(const Config& config, Time now);

    const Hardware& hardware() const { return hardware_; }

    /// As clients set them. The contrast is always there, and during a fade is the present one.
    const ssd1327::Settings& asked() const { return asked_; }

    /// As the panel is to have them now.
    ssd1327::Settings effective() const;

    Screen screen() const;
    ssd1327::GrayTable gray_table() const;
    double frame_rate() const;
    const Care& care() const { return care_; }

    /// Each is activity. Each throws, and changes nothing, if the module cannot take the value.
    void set_power(ssd1327::Power power, Time now);
    void set_rotation(ssd1327::Rotation rotation, Time now);
    void set_mode(ssd1327::Mode mode, Time now);
    void set_gray_table(const std::optional<ssd1327::GrayTable>& table, Time now);
    void start_scroll(const ssd1327::Scroll& scroll, Time now);
    void fade_to(int contrast, Duration length, Time now);

    void stop_scroll() { asked_.scroll.reset(); }
    void note_activity(Time now) { care_.note_activity(now); }

    /// Ends sleep, whoever asked for it, but leaves a panel that is off alone.
    void alert(Time now);

    void set_suspended(bool suspended) { suspended_ = suspended; }

    void advance(Time now);
    Deadline deadline() const;

    /// The pixel shift, which stands still while the chip scrolls.
    ssd1327::Point shift() const { return shift_; }
    bool take_refresh() { return care_.take_refresh(); }

    /// What should come back after a restart. A fade is saved as if it had ended.
    SavedSettings saved() const;

    /// Takes them as reconfigure() would. Throws, and changes nothing, for a contrast out of range.
    void restore(const SavedSettings& saved);

private:
    struct Fade {
        int from;
        int to;
        Time start;
        Duration length;
        Time next_step;
    };

    template <typename Change>
    void change(Time now, const Change& apply);
    void adopt(ssd1327::Settings settings, const Defaults& made_under);

    Hardware hardware_;
    Defaults defaults_;
    Care care_;
    ssd1327::Settings asked_;
    std::optional<Fade> fade_;
    ssd1327::Point shift_;
    bool suspended_ = false;
};

} // namespace ssd1327d
