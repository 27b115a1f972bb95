// SPDX-License-Identifier: MIT
#include "control/controls.h"

#include <cstdlib>
#include <utility>

#include "base/call_error.h"

namespace ssd1327d {

using ssd1327::Power;
using ssd1327::Settings;

Controls::Controls(const Config& config, Time now)
    : hardware_(config.hardware),
      defaults_(config.defaults),
      care_(config.care, now),
      asked_{.rotation = defaults_.rotation, .contrast = defaults_.contrast} {}

void Controls::reconfigure(const Config& config, Time now) {
    hardware_ = config.hardware;
    if (config.care != care_.config()) {
        care_ = Care(config.care, now);
    }
    if (config.defaults.contrast != defaults_.contrast) {
        fade_.reset();
    }
    adopt(asked_, std::exchange(defaults_, config.defaults));
}

void Controls::adopt(Settings settings, const Defaults& made_under) {
    if (made_under.contrast != defaults_.contrast) {
        settings.contrast = defaults_.contrast;
    }
    if (made_under.rotation != defaults_.rotation) {
        settings.rotation = defaults_.rotation;
        settings.scroll.reset();
    }
    // Only these two depend on the module, and they may have been made for another one.
    const auto fits = [this](const Settings& part) {
        try {
            ssd1327::validate(hardware_.profile, part);
            return true;
        } catch (const ssd1327::Error&) {
            return false;
        }
    };
    if (!fits({.gray_table = settings.gray_table})) {
        settings.gray_table.reset();
    }
    if (!fits(settings)) {
        settings.scroll.reset();
    }
    asked_ = settings;
}

Settings Controls::effective() const {
    Settings settings = asked_;
    if (care_.dimmed()) {
        settings.contrast = *asked_.contrast * care_.config().dim_percent / 100;
    }
    if (settings.power == Power::on && (suspended_ || care_.asleep())) {
        settings.power = Power::sleep;
    }
    return settings;
}

Screen Controls::screen() const {
    return {rotated(hardware_.profile.size, asked_.rotation), hardware_.profile.round,
            care_.margin()};
}

ssd1327::GrayTable Controls::gray_table() const {
    return asked_.gray_table ? *asked_.gray_table : default_gray_table(hardware_.profile);
}

double Controls::frame_rate() const {
    return ssd1327::frame_rate(hardware_.profile, gray_table());
}

template <typename Change>
void Controls::change(Time now, const Change& apply) {
    Settings settings = asked_;
    apply(settings);
    ssd1327::validate(hardware_.profile, settings);
    asked_ = settings;
    care_.note_activity(now);
}

void Controls::set_power(Power power, Time now) {
    change(now, [&](Settings& settings) { settings.power = power; });
}

void Controls::set_rotation(ssd1327::Rotation rotation, Time now) {
    change(now, [&](Settings& settings) {
        if (std::exchange(settings.rotation, rotation) != rotation) {
            settings.scroll.reset();
        }
    });
}

void Controls::set_mode(ssd1327::Mode mode, Time now) {
    change(now, [&](Settings& settings) { settings.mode = mode; });
}

void Controls::set_gray_table(const std::optional<ssd1327::GrayTable>& table, Time now) {
    change(now, [&](Settings& settings) { settings.gray_table = table; });
}

void Controls::start_scroll(const ssd1327::Scroll& scroll, Time now) {
    change(now, [&](Settings& settings) { settings.scroll = scroll; });
}

void Controls::fade_to(int contrast, Duration length, Time now) {
    fade_ = Fade{*asked_.contrast, in_range("contrast", contrast, 0, 255), now, length};
    care_.note_activity(now);
    advance(now);
}

void Controls::alert(Time now) {
    if (asked_.power == Power::sleep) {
        asked_.power = Power::on;
    }
    care_.note_activity(now);
}

void Controls::advance(Time now) {
    care_.advance(now, asked_.power == Power::on && !suspended_);
    if (!asked_.scroll) {
        shift_ = care_.shift();
    }
    if (!fade_) {
        return;
    }
    const int steps = std::abs(fade_->to - fade_->from);
    if (steps == 0 || now >= fade_->start + fade_->length) {
        asked_.contrast = fade_->to;
        fade_.reset();
        return;
    }
    const auto done = static_cast<int>((now - fade_->start) * steps / fade_->length);
    asked_.contrast = fade_->from + (fade_->to > fade_->from ? done : -done);
    fade_->next_step = fade_->start + (fade_->length * (done + 1) + Duration(steps - 1)) / steps;
}

Deadline Controls::deadline() const {
    return earlier(care_.deadline(), fade_ ? Deadline(fade_->next_step) : std::nullopt);
}

SavedSettings Controls::saved() const {
    SavedSettings saved{asked_, defaults_};
    if (fade_) {
        saved.settings.contrast = fade_->to;
    }
    return saved;
}

void Controls::restore(const SavedSettings& saved) {
    in_range("the contrast", saved.settings.contrast.value_or(-1), 0, 255);
    adopt(saved.settings, saved.defaults);
}

} // namespace ssd1327d
