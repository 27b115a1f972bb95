// SPDX-License-Identifier: MIT
#include <gtest/gtest.h>

#include "common/text/text.h"
#include "file/expression.h"
#include "values/times.h"

namespace ssd1327::screen::test {
namespace {

TEST(Expression, UsesTheVariablesThatItDoesNotDefine) {
    for (const auto& [program, variables] : std::vector<std::pair<const char*, const char*>>{
             {"$a.b + $c[$a]", "a, c"},
             {R"jq("$no \("\($yes)") \\(\$no)" # $no)jq", "yes"},
             {"$disks[] as $disk | $disk.mount", "disks"},
             {"$cpu as $cpu | $cpu", "cpu"},
             {"(1 as $a | $a), $a", "a"},
             {". as {x: [$a, $b], $c} | $a + $b + $c + $d", "d"},
             {"reduce $all[] as $one ($start; . + $one)", "all, start"},
             {"def f($a; b): $a + $c; label $out | break $out", "c"},
             {"{label: $a, as: $b}, .as + $c, $__loc__", "a, b, c"}}) {
        EXPECT_EQ(join(outline_of_program(program).variables), variables) << program;
    }
}

TEST(Expression, CannotReachOutOfItsBrackets) {
    for (const char* program : {"1) | (2", "[1", "(1]", "\"a", R"("\(1")", "( # )", "\"\\"}) {
        EXPECT_THROW(outline_of_program(program), std::invalid_argument) << program;
    }
}

TEST(Times, ADurationHasItsTwoLargestUnits) {
    EXPECT_EQ(join(std::array{0.0, 59.6, 125.0, 7200.0, 7503.0, 90000.0, -61.0}, duration_in_words),
              "0s, 1m 0s, 2m 5s, 2h 0m, 2h 5m, 1d 1h, -1m 1s");
}

TEST(Times, AnAgeKnowsHowLongItsWordsLast) {
    EXPECT_EQ(age_in_words(330).words, "5m ago");
    EXPECT_EQ(age_in_words(330).lasts, 30);
    EXPECT_EQ(age_in_words(-7300).words, "in 2h");
    EXPECT_EQ(age_in_words(-7300).lasts, 100);
    EXPECT_EQ(age_in_words(-0.5).words, "0s ago");
}

TEST(Times, ReadsTheFormsOfIso8601) {
    for (const char* text :
         {"2026-12-24T18:30:00Z", "2026-12-24T19:30:00.123456+01:00", "2026-12-24 13:00-0530",
          "20261224T183000Z", "2026-12-24 18:30:00 UTC"}) {
        EXPECT_EQ(read_iso_time(text), 1'798'137'000) << text;
    }
    for (const char* text : {"", "soon", "2026-13-01", "2026-12-24T18:30:00 CET", "18:30"}) {
        EXPECT_EQ(read_iso_time(text), std::nullopt) << text;
    }
}

} // namespace
} // namespace ssd1327::screen::test
