// SPDX-License-Identifier: MIT
#include "control/night.h"

#include <cstdlib>

#include <gtest/gtest.h>

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

struct NightInBerlin : testing::Test {
    NightInBerlin() { setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1); }
    ~NightInBerlin() override { unsetenv("TZ"); }

    /// Follows the deadlines until active() changes, and returns how long that took.
    Duration until_change(Night& night) {
        night.advance(now, wall);
        const Time start = now;
        for (const bool active = night.active(); night.active() == active && now < start + 48h;) {
            wall += night.deadline().value() - now;
            now = night.deadline().value();
            night.advance(now, wall);
        }
        return now - start;
    }

    Time now = Time() + 1h;
    WallTime wall = std::chrono::sys_days(2026y / 3 / 28) + 11h; // Noon before summer time.
};

TEST_F(NightInBerlin, IsAnHourShorterWhenSummerTimeStarts) {
    Night night({.hours = Hours{22 * 60 + 50, 7 * 60}, .percent = 20});
    EXPECT_EQ(until_change(night), 10h + 50min);
    EXPECT_EQ(night.percent(), 20);
    EXPECT_EQ(until_change(night), 7h + 10min);
    EXPECT_EQ(night.percent(), 100);
    EXPECT_EQ(until_change(night), 15h + 50min);
    EXPECT_EQ(until_change(night), 8h + 10min);
}

TEST_F(NightInBerlin, EndsWhenTheClockSkipsItsEnd) {
    Night night({.hours = Hours{60, 2 * 60 + 30}});
    EXPECT_EQ(until_change(night), 13h);
    EXPECT_EQ(until_change(night), 1h);
}

TEST_F(NightInBerlin, FollowsAStepOfTheClock) {
    Night night({.hours = Hours{23 * 60, 7 * 60}});
    night.advance(now, wall);
    EXPECT_FALSE(night.active());
    night.check_clock();
    night.advance(now, wall + 12h);
    EXPECT_TRUE(night.active());
}

TEST_F(NightInBerlin, ReturnsAfterAWakeOrALongerMessage) {
    Night night({.hours = Hours{11 * 60, 13 * 60}});
    night.wake(now);
    EXPECT_EQ(until_change(night), 30s);
    night.wake(now, now + 5min);
    night.wake(now);
    EXPECT_EQ(until_change(night), 5min);
    EXPECT_TRUE(night.active());
}

TEST_F(NightInBerlin, HasNoDeadlineWithoutHours) {
    Night night({});
    night.wake(now);
    night.advance(now, wall);
    EXPECT_EQ(night.deadline(), std::nullopt);
}

} // namespace
} // namespace ssd1327d
