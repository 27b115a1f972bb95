// SPDX-License-Identifier: MIT
#include "control/night.h"

#include <cstdlib>

#include <gmock/gmock.h>

#include "common/toml/document.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

std::vector<Hours> periods(const std::string& toml) {
    return read_hours(ssd1327::parse_tree("night = " + toml, "test.toml").items.at(0));
}

struct NightInBerlin : testing::Test {
    NightInBerlin() { setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3", 1); }
    ~NightInBerlin() override { unsetenv("TZ"); }

    /// Follows the deadlines until active() changes, and returns how long that took.
    Duration until_change(Night& night) {
        night.advance(now, wall);
        const Time start = now;
        for (const bool active = night.active(); night.active() == active && now < start + 200h;) {
            wall += night.deadline().value() - now;
            now = night.deadline().value();
            night.advance(now, wall);
        }
        return now - start;
    }

    Time now = Time() + 1h;
    WallTime wall =
        std::chrono::sys_days(2026y / 3 / 28) + 11h; // Saturday noon before summer time.
};

TEST_F(NightInBerlin, IsAnHourShorterWhenSummerTimeStarts) {
    Night night({.hours = {Hours{22 * 60 + 50, 7 * 60}}, .percent = 20});
    EXPECT_EQ(until_change(night), 10h + 50min);
    EXPECT_EQ(night.percent(), 20);
    EXPECT_EQ(until_change(night), 7h + 10min);
    EXPECT_EQ(night.percent(), 100);
    EXPECT_EQ(until_change(night), 15h + 50min);
    EXPECT_EQ(until_change(night), 8h + 10min);
}

TEST_F(NightInBerlin, EndsWhenTheClockSkipsItsEnd) {
    Night night({.hours = {Hours{60, 2 * 60 + 30}}});
    EXPECT_EQ(until_change(night), 13h);
    EXPECT_EQ(until_change(night), 1h);
}

TEST_F(NightInBerlin, TakesSeveralPeriodsThroughAWeek) {
    Night night({.hours = periods(R"(["23:00-07:00", "Mon-Fri 09:10-17:00"])")});
    for (const Duration expected : {11h, 7h, 16h, 8h}) {
        EXPECT_EQ(until_change(night), expected);
    }
    for (int weekday = 1; weekday <= 5; ++weekday) {
        for (const Duration expected : {130min, 470min, 360min, 480min}) {
            EXPECT_EQ(until_change(night), expected) << weekday;
        }
    }
    EXPECT_EQ(until_change(night), 16h);
}

TEST_F(NightInBerlin, BelongsToTheDayOnWhichItStarts) {
    wall += 7 * 24h - 1h;
    Night night({.hours = periods(R"("Sat-Sun 22:00-06:00")")});
    for (const Duration expected : {10h, 8h, 16h, 8h, 5 * 24h + 16h}) {
        EXPECT_EQ(until_change(night), expected);
    }
}

TEST_F(NightInBerlin, JoinsPeriodsThatTouchAndIsLongerWhenSummerTimeEnds) {
    wall = std::chrono::sys_days(2026y / 10 / 23) + 10h; // Friday noon.
    Night night({.hours = periods(R"(["Fri 18-24", "Sat,Sun 00:00-24:00", "Sun 23-08"])")});
    EXPECT_EQ(until_change(night), 6h);
    EXPECT_EQ(until_change(night), 6h + 24h + 25h + 8h);
}

TEST(NightHours, TakeDaysAsPeopleWriteThem) {
    const std::vector<Hours> long_weekend{{9 * 60, 17 * 60, 0b1100011}};
    for (const std::string days :
         {"Fri-Mon", " friday – MONDAY ", "Mon, Fri,Sat  Sun", "Fri-Sun,Mon,"}) {
        EXPECT_EQ(periods("'" + days + " 9:00 - 17:00'"), long_weekend) << days;
    }
    EXPECT_TRUE(periods("[]").empty());
    const auto refusal = [](const char* words) {
        return testing::ThrowsMessage<ssd1327::ConfigError>(testing::HasSubstr(words));
    };
    for (const char* bad :
         {"'Mo-Fr 9-17'", "'Mon- 9-17'", "'Mon-Wed-Fri 9-17'", "', 9-17'", "'-9-17'"}) {
        EXPECT_THAT([&] { periods(bad); }, refusal("days in English")) << bad;
    }
    for (const char* bad :
         {"'Mon'", "'9-17 Mon'", "'1-2, 3-4'", "['1-2', 5]", "[['1-2']]", "'0-24'"}) {
        EXPECT_THAT([&] { periods(bad); }, refusal("two different times")) << bad;
    }
}

TEST_F(NightInBerlin, FollowsAStepOfTheClock) {
    Night night({.hours = {Hours{23 * 60, 7 * 60}}});
    night.advance(now, wall);
    EXPECT_FALSE(night.active());
    night.check_clock();
    night.advance(now, wall + 12h);
    EXPECT_TRUE(night.active());
}

TEST_F(NightInBerlin, ReturnsAfterAWakeOrALongerMessage) {
    Night night({.hours = {Hours{11 * 60, 13 * 60}}});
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
