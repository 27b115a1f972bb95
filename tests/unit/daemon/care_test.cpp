// SPDX-License-Identifier: MIT
#include "control/care.h"

#include <cstdlib>
#include <set>

#include <gtest/gtest.h>

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;

constexpr Time boot = Time() + 1h;

TEST(Care, HasNoDeadlineWhenOff) {
    Care care({}, boot);
    care.advance(boot + 1000h, true);
    EXPECT_EQ(care.deadline(), std::nullopt);
    EXPECT_EQ(care.shift(), ssd1327::Point{});
    EXPECT_EQ(care.margin(), 0);
    EXPECT_FALSE(care.dimmed() || care.asleep() || care.take_refresh());
}

TEST(Care, DimsThenSleepsUntilActivity) {
    Care care({.refresh = 1h, .dim_after = 10s, .sleep_after = 30s}, boot);
    EXPECT_EQ(care.deadline(), boot + 10s);
    care.advance(boot + 10s, true);
    EXPECT_TRUE(care.dimmed() && !care.asleep());
    EXPECT_EQ(care.deadline(), boot + 30s);
    care.advance(boot + 30s, true);
    EXPECT_TRUE(care.asleep());
    EXPECT_EQ(care.deadline(), std::nullopt);

    care.note_activity(boot + 40s);
    care.advance(boot + 41s, true);
    EXPECT_FALSE(care.dimmed() || care.asleep());
    EXPECT_EQ(care.deadline(), boot + 50s);
}

TEST(Care, RefreshesOnceAPeriodAndOnlyWhileLit) {
    Care care({.refresh = 60s}, boot);
    care.advance(boot + 59s, true);
    EXPECT_FALSE(care.take_refresh());
    care.advance(boot + 60s, true);
    EXPECT_TRUE(care.take_refresh());
    EXPECT_FALSE(care.take_refresh());

    care.advance(boot + 1h, false);
    EXPECT_FALSE(care.take_refresh());
    EXPECT_EQ(care.deadline(), std::nullopt);
    care.advance(boot + 2h, true);
    EXPECT_TRUE(care.take_refresh());
}

TEST(Care, ShiftVisitsEveryOffsetOnePixelAtATime) {
    for (int reach = 1; reach <= 4; ++reach) {
        Care care({.shift = 30s, .shift_pixels = reach}, boot);
        ssd1327::Point last = care.shift();
        EXPECT_EQ(last, ssd1327::Point{});
        std::set<std::pair<int, int>> seen;
        for (int step = 0; step < 200; ++step) {
            care.advance(*care.deadline(), true);
            const ssd1327::Point now = care.shift();
            ASSERT_EQ(std::abs(now.x - last.x) + std::abs(now.y - last.y), 1);
            ASSERT_LE(std::max(std::abs(now.x), std::abs(now.y)), care.margin());
            seen.emplace(now.x, now.y);
            last = now;
        }
        EXPECT_EQ(std::ssize(seen), (2 * reach + 1) * (2 * reach + 1));
    }
}

} // namespace
} // namespace ssd1327d
