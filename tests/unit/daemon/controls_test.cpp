// SPDX-License-Identifier: MIT
#include "control/controls.h"

#include <gtest/gtest.h>

#include "base/call_error.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;
using ssd1327::Power;
using ssd1327::Rotation;

constexpr Time t0 = Time() + 1h;

Config config_of(const char* profile) {
    return {.hardware = {ssd1327::find_profile(profile), {}}, .defaults = {.contrast = 100}};
}

TEST(Controls, FadeTakesEveryStepAndEndsOnTime) {
    Controls controls(config_of("waveshare-1.5"), t0);
    controls.fade_to(3, 1s, t0);
    Time now = t0;
    for (int expected = 99; expected >= 3; --expected) {
        now = controls.deadline().value();
        controls.advance(now);
        ASSERT_EQ(controls.effective().contrast, expected);
    }
    EXPECT_EQ(now, t0 + 1s);
    EXPECT_EQ(controls.deadline(), std::nullopt);
}

TEST(Controls, RefusedSettingChangesNothing) {
    Controls controls(config_of("newhaven-2.7"), t0);
    const ssd1327::Settings before = controls.asked();
    EXPECT_THROW(controls.fade_to(256, 0s, t0), CallError);
    EXPECT_THROW(controls.set(&ClientSettings::gray_table, ssd1327::GrayTable{}, t0),
                 ssd1327::Error);
    EXPECT_THROW(controls.set(&ClientSettings::scroll, ssd1327::Scroll{.area = {0, 0, 8, 8}}, t0),
                 ssd1327::Error);
    EXPECT_EQ(controls.asked(), before);
}

TEST(Controls, IdlenessLeavesWhatWasAskedFor) {
    Config config = config_of("waveshare-1.5");
    config.care = {.dim_after = 1s, .sleep_after = 2s, .dim_percent = 10};
    Controls controls(config, t0);
    controls.advance(t0 + 2s);
    EXPECT_EQ(controls.effective().contrast, 10);
    EXPECT_EQ(controls.effective().power, Power::sleep);
    controls.alert(t0 + 3s);
    EXPECT_EQ(controls.effective(), controls.asked());
    EXPECT_EQ(controls.asked().contrast, 100);
}

TEST(Controls, AlertEndsSleepButNotOff) {
    Controls controls(config_of("waveshare-1.5"), t0);
    controls.set(&ClientSettings::power, Power::sleep, t0);
    controls.alert(t0);
    EXPECT_EQ(controls.effective().power, Power::on);
    controls.set(&ClientSettings::power, Power::off, t0);
    controls.alert(t0);
    EXPECT_EQ(controls.effective().power, Power::off);
}

TEST(Controls, OnlyAChangedDefaultOverridesAClient) {
    Config config = config_of("waveshare-1.5");
    Controls controls(config, t0);
    controls.fade_to(7, 0s, t0);
    controls.set(&ClientSettings::rotation, Rotation::cw90, t0);
    config.defaults.rotation = Rotation::cw180;
    controls.reconfigure(config, t0);
    EXPECT_EQ(controls.asked().contrast, 7);
    EXPECT_EQ(controls.asked().rotation, Rotation::cw180);
}

TEST(Controls, AnotherModuleDropsWhatItCannotTake) {
    Controls controls(config_of("waveshare-1.5"), t0);
    controls.set(&ClientSettings::scroll, ssd1327::Scroll{.area = {0, 0, 8, 8}}, t0);
    controls.set(&ClientSettings::mode, ssd1327::Mode::inverse, t0);
    controls.reconfigure(config_of("newhaven-2.7"), t0);
    EXPECT_EQ(controls.asked().scroll, std::nullopt);
    EXPECT_EQ(controls.asked().mode, ssd1327::Mode::inverse);
}

} // namespace
} // namespace ssd1327d
