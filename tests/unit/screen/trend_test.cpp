// SPDX-License-Identifier: MIT
#include "history/trend.h"

#include <gtest/gtest.h>

#include <random>

#include "base/digest.h"

namespace ssd1327::screen::test {
namespace {

using namespace std::chrono_literals;
using std::chrono::milliseconds;

constexpr milliseconds span = 120 * 10min;
constexpr milliseconds today = 1'800'000'000s;

Moment at(const char* boot, milliseconds uptime, milliseconds booted = today) {
    return {boot, uptime, booted + uptime};
}

/// A digit for each slot from the first that has a value, and "." for a gap.
std::string outline(const Trend& trend) {
    std::string text;
    for (const std::optional<double> mean : trend.means()) {
        text += mean ? std::to_string(std::lround(*mean)) : text.empty() ? "" : ".";
    }
    return text;
}

/// Written at an uptime of 35 minutes, after the value 5 all along.
std::string file_of_fives(milliseconds booted = today) {
    Trend trend(span, at("a", 0s, booted));
    trend.count(5, at("a", 35min, booted));
    return trend.saved(at("a", 35min, booted));
}

Trend restored(const std::string& file, const Moment& now) {
    Trend trend(span, now);
    EXPECT_EQ(trend.restore(file, now), Trend::Restored::whole);
    return trend;
}

TEST(Trend, ASlotIsTheMeanOverItsTimeAndTimeWithoutAValueIsAGap) {
    Trend trend(span, at("a", 0s));
    trend.count(1, at("a", 8min));
    trend.count(6, at("a", 20min));
    trend.count(std::nullopt, at("a", 45min));
    trend.count(9, at("a", 46min));
    EXPECT_EQ(outline(trend), "26..9");
    trend.count(3, at("a", 1000h));
    EXPECT_EQ(outline(trend).substr(0, Trend::slots - 1), std::string(Trend::slots - 1, '3'));
}

TEST(Trend, WithinOneBootTheWallClockPlaysNoPart) {
    for (const milliseconds booted : {today, milliseconds(0), 2 * today}) {
        Trend trend = restored(file_of_fives(), at("a", 61min, booted));
        trend.count(7, at("a", 62min, today - booted));
        EXPECT_EQ(outline(trend), "5555..7");
    }
}

TEST(Trend, ARebootLeavesAGapOfItsLength) {
    EXPECT_EQ(outline(restored(file_of_fives(), at("b", 1min, today + 70min))), "5555....");
    EXPECT_EQ(outline(restored(file_of_fives(), at("b", 1min, today + 48h))), "");
}

TEST(Trend, AClockThatIsSetAfterTheBootMovesOnlyWhatCameBefore) {
    for (const milliseconds wrong : {milliseconds(0), today + 30min}) {
        Trend trend = restored(file_of_fives(), at("b", 1s, wrong));
        trend.count(7, at("b", 25min, wrong));
        EXPECT_EQ(outline(trend), "555677");
        EXPECT_EQ(outline(restored(trend.saved(at("b", 25min, wrong)), at("c", 1s, today + 61min))),
                  "555677.");
        trend.count(7, at("b", 26min, today + 60min));
        EXPECT_EQ(outline(trend), "5556...77");
    }
}

TEST(Trend, AFileFromAClockThatWasNeverSetIsKept) {
    EXPECT_EQ(outline(restored(file_of_fives(0s), at("b", 1min))), "5555");
}

TEST(Trend, AnyDamageIsNoticed) {
    const std::string whole = file_of_fives();
    std::mt19937 random(1);
    for (int i = 0; i < 300; ++i) {
        std::string file = whole;
        const std::size_t place = random() % (file.size() - 1);
        i % 3 == 0   ? file.erase(place)
        : i % 3 == 1 ? file.insert(place, "1")
                     : file.replace(place, 1, 1, '\0');
        Trend trend(span, at("a", 1h));
        EXPECT_EQ(trend.restore(file, at("a", 1h)), Trend::Restored::damaged) << i;
        EXPECT_EQ(outline(trend), "");
    }
}

TEST(Trend, KnowsAFileOfALaterFormat) {
    const std::string file = "ssd1327 history 2\nanything\n";
    EXPECT_EQ(Trend(span, at("a", 0s)).restore(file + digest_of(file) + '\n', at("a", 0s)),
              Trend::Restored::newer_format);
}

} // namespace
} // namespace ssd1327::screen::test
