// SPDX-License-Identifier: MIT
#include "control/controls.h"

#include <cstdlib>

#include "base/call_error.h"

namespace ssd1327d {

using ssd1327::Power;
using ssd1327::Settings;

Controls::Controls(const Config& config, Time now)
    : hardware_(config.hardware),
      care_(config.care, now),
      night_(config.night),
      asked_{{.rotation = config.defaults.rotation, .contrast = config.defaults.contrast},
             config.defaults} {}

void Controls::reconfigure(const Config& config, Time now) {
    hardware_ = config.hardware;
    if (config.care != care_.config()) {
        care_ = Care(config.care, now);
    }
    night_.reconfigure(config.night);
    adopt(asked_, config.defaults);
}

/// Takes settings that may have been made with other defaults, or for another module.
void Controls::adopt(ClientSettings settings, const Defaults& defaults) {
    if (settings.defaults.contrast != defaults.contrast) {
        settings.contrast = defaults.contrast;
        fade_.reset();
    }
    if (settings.defaults.rotation != defaults.rotation) {
        settings.rotation = defaults.rotation;
        settings.scroll.reset();
    }
    settings.defaults = defaults;
    // Only the mode, the gray table and the scroll depend on the module.
    const auto fits = [this](const Settings& part) {
        try {
            ssd1327::validate(hardware_.profile, part);
            return true;
        } catch (const ssd1327::Error&) {
            return false;
        }
    };
    if (!fits({.mode = settings.mode})) {
        settings.mode = ssd1327::Mode::normal;
    }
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
    const int percent =
        std::min(care_.dimmed() ? care_.config().dim_percent : 100, night_.percent());
    settings.contrast = *asked_.contrast * percent / 100;
    if (settings.power == Power::on && (kept_dark() || care_.asleep())) {
        settings.power = Power::sleep;
    }
    return settings;
}

bool Controls::kept_dark() const {
    return suspended_ || night_.percent() == 0;
}

Screen Controls::screen() const {
    return {rotated(hardware_.profile.size, asked_.rotation), hardware_.profile.round,
            care_.margin(), glass_levels(hardware_.profile) == 2};
}

ssd1327::GrayTable Controls::gray_table() const {
    return asked_.gray_table ? *asked_.gray_table : default_gray_table(hardware_.profile);
}

double Controls::frame_rate() const {
    return ssd1327::frame_rate(hardware_.profile, gray_table());
}

void Controls::change(ClientSettings settings, Time now) {
    if (settings.rotation != asked_.rotation) {
        settings.scroll.reset();
    }
    ssd1327::validate(hardware_.profile, settings);
    asked_ = settings;
    care_.note_activity(now);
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

void Controls::advance(Time now, WallTime wall) {
    night_.advance(now, wall);
    care_.advance(now, asked_.power == Power::on && !kept_dark());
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
    return earlier(earlier(care_.deadline(), night_.deadline()),
                   fade_ ? Deadline(fade_->next_step) : std::nullopt);
}

ClientSettings Controls::saved() const {
    ClientSettings saved = asked_;
    if (fade_) {
        saved.contrast = fade_->to;
    }
    return saved;
}

void Controls::restore(const ClientSettings& saved) {
    in_range("the contrast", saved.contrast.value_or(-1), 0, 255);
    adopt(saved, asked_.defaults);
}

} // namespace ssd1327d
