// SPDX-License-Identifier: MIT
#include <climits>
#include <cmath>

#include <gtest/gtest.h>

#include <ssd1327/panel.h>

#include "refusal.h"

namespace ssd1327 {
namespace {

testing::AssertionResult refuses_table(std::string_view name, const GrayTable& table,
                                       std::string_view words) {
    return test::refuses([&] { validate(find_profile(name), Settings{.gray_table = table}); },
                         "gray_table", words);
}

TEST(GrayTable, EachRuleIsNamed) {
    const GrayTable good{1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29};
    const auto with = [&](std::size_t level, int width) {
        GrayTable table = good;
        table[level - 1] = width;
        return table;
    };
    EXPECT_TRUE(refuses_table("waveshare-1.5", with(4, 5), "level 3 is 5 and level 4 is 5"));
    EXPECT_TRUE(refuses_table("waveshare-1.5", with(1, 0), "from 1 to"));
    EXPECT_TRUE(refuses_table("waveshare-1.5", with(15, 64), "at most 63"));
    EXPECT_TRUE(refuses_table("waveshare-1.5", {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 16},
                              "longer than phase1 + phase2 (16)"));
    EXPECT_TRUE(refuses_table("generic-ssd1328", with(15, 36), "at most 8 a level"));
    EXPECT_TRUE(refuses_table("generic-ssd0323", with(1, INT_MIN), "from 0 to 7"));
    EXPECT_TRUE(refuses_table("generic-ssd0323", with(15, INT_MAX), "at most 119"));
    EXPECT_NO_THROW(validate(find_profile("generic-ssd0323"), Settings{.gray_table = with(1, 0)}));
}

std::vector<Profile> gray_profiles() {
    std::vector<Profile> gray(profiles().begin(), profiles().end());
    std::erase_if(gray, [](const Profile& profile) { return glass_levels(profile) == 2; });
    return gray;
}

TEST(GrayTable, TheTableInForceCanBeWrittenBack) {
    for (const Profile& profile : gray_profiles()) {
        EXPECT_NO_THROW(validate(profile, Settings{.gray_table = default_gray_table(profile)}));
    }
}

TEST(Gamma, EveryCurveObeysTheRulesAndKeepsTheBrightness) {
    for (const Profile& profile : gray_profiles()) {
        for (const double gamma : {0.2, 0.45, 1.0, 1.8, 2.2, 5.0}) {
            const GrayTable table = gamma_gray_table(profile, gamma);
            EXPECT_NO_THROW(validate(profile, Settings{.gray_table = table}))
                << profile.name << ' ' << gamma;
            EXPECT_EQ(table.back(), default_gray_table(profile).back());
        }
    }
}

TEST(Gamma, FollowsThePowerLawWhereTheRulesLeaveRoom) {
    const Profile& profile = find_profile("truly-oel9m1028");
    for (const double gamma : {0.7, 1.0, 1.5}) {
        const GrayTable table = gamma_gray_table(profile, gamma);
        for (int level = 1; level <= 15; ++level) {
            EXPECT_NEAR(table[level - 1], 63 * std::pow(level / 15.0, gamma), 0.5) << gamma;
        }
    }
}

TEST(Gamma, IsRefusedOutsideItsRange) {
    for (const double gamma : {0.19, 5.01, -1.0, std::nan(""), HUGE_VAL}) {
        EXPECT_TRUE(test::refuses([&] { gamma_gray_table(profiles().front(), gamma); }, "",
                                  "from 0.2 to 5"));
    }
}

} // namespace
} // namespace ssd1327
