// SPDX-License-Identifier: MIT
// What the commands do, and the faults that tests can inject.
#include <random>
#include <set>

#include "support/frames.h"
#include "unit/sim/rig.h"

namespace ssd1327::test {
namespace {

Frame all_at(int level) {
    Frame frame({128, 128});
    frame.fill(Rect::of(frame.size()), level);
    return frame;
}

TEST(Chip, RamIsSeededNoiseAtPowerOn) {
    const auto ram = [](std::uint32_t seed) {
        return Simulator(bare_chip(), {.seed = seed}).state().ram;
    };
    const auto first = ram(1);
    EXPECT_EQ(first, ram(1));
    EXPECT_NE(first, ram(2));
    EXPECT_EQ(std::set(first.begin(), first.end()).size(), 256U);
}

TEST(Chip, DisplayModes) {
    Rig rig;
    rig.light(0x33);
    for (const auto& [opcode, level] :
         {std::pair<std::uint8_t, int>{0xA5, 15}, {0xA6, 0}, {0xA7, 12}, {0xA4, 3}, {0xAE, 0}}) {
        rig.command({opcode});
        EXPECT_TRUE(same_picture(rig.module.glass(), all_at(level))) << int{opcode};
    }
    EXPECT_EQ(rig.module.blackouts(), 2);
    EXPECT_TRUE(same_picture(rig.module.last_picture().value(), all_at(3)));
}

TEST(Chip, SegmentCurrentFollowsContrastAndRange) {
    Rig newer;
    newer.command({0x81, 0x33, 0x84});
    EXPECT_DOUBLE_EQ(newer.module.segment_current(), 0.2);

    Rig older(bare_chip(Controller::ssd0323));
    older.command({0x81, 0x7F});
    EXPECT_DOUBLE_EQ(older.module.segment_current(), 0.25);
    older.command({0x85});
    EXPECT_DOUBLE_EQ(older.module.segment_current(), 0.5);
    older.command({0x86});
    EXPECT_DOUBLE_EQ(older.module.segment_current(), 1.0);
}

TEST(Chip, Ssd1327GrayTables) {
    Rig rig;
    rig.command({0xB8, 2, 4, 7, 11, 15, 19, 23, 28, 32, 37, 42, 47, 53, 58, 63});
    EXPECT_EQ(rig.module.registers().gray_table,
              (GrayTable{2, 4, 7, 11, 15, 19, 23, 28, 32, 37, 42, 47, 53, 58, 63}));
    rig.command({0xB9});
    EXPECT_EQ(rig.module.registers().gray_table,
              (GrayTable{0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28}));
    EXPECT_TRUE(blameless(rig.module));
}

TEST(Chip, PackedGrayTables) {
    for (const Controller controller : {Controller::ssd1328, Controller::ssd0323}) {
        Rig rig(bare_chip(controller));
        rig.command({0xB8, 0x00, 0x70, 0x21, 0x00, 0x00, 0x00, 0x00, 0x34});
        EXPECT_EQ(rig.module.registers().gray_table,
                  (GrayTable{0, 1, 9, 11, 14, 15, 16, 17, 18, 19, 20, 21, 22, 27, 31}));
        // SSD1328 table 9: every L is 1 after reset.
        rig.command({0xB8, 0x01, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11, 0x11});
        EXPECT_EQ(rig.module.registers().gray_table.back(), 29);
        EXPECT_EQ(rig.module.registers(), Simulator(rig.profile).registers());
    }
}

TEST(Chip, SleepKeepsRam) {
    Rig rig;
    rig.light(0x77);
    rig.command({0xAE, 0xAB, 0x00, 0xAB, 0x01, 0xAF});
    EXPECT_TRUE(same_picture(rig.module.glass(), all_at(7)));
    EXPECT_TRUE(blameless(rig.module));
}

TEST(Chip, IsDarkWithoutTheModulesOwnConverter) {
    Profile boosted = bare_chip();
    boosted.chip_gpio = ChipGpio::supply;
    Rig gpio(boosted);
    gpio.light(0xFF);
    EXPECT_TRUE(same_picture(gpio.module.glass(), all_at(0)));
    gpio.command({0xB5, 0x03});
    EXPECT_TRUE(same_picture(gpio.module.glass(), all_at(15)));

    Profile converted = bare_chip(Controller::ssd1328);
    converted.dc_dc = true;
    Rig dc_dc(converted);
    dc_dc.light(0xFF);
    EXPECT_FALSE(dc_dc.module.lit());
    dc_dc.command({0xAD, 0x03});
    EXPECT_TRUE(dc_dc.module.lit());
}

TEST(Chip, ScrollMovesItsAreaWithTime) {
    // Section 8.3 at the reset values: 41 clocks a row at 595 kHz, and here two frames a step.
    constexpr auto step = 2 * 41 * 128 * 1'000'000'000ns / 595'000;
    for (const auto& [opcode, x_after_one] : {std::pair<std::uint8_t, int>{0x26, 22}, {0x27, 38}}) {
        Rig rig;
        rig.light();
        rig.command({0x15, 10, 10, 0x75, 4, 5});
        rig.data({0xFF, 0xFF});
        rig.now = Instant(1s);
        rig.command({opcode, 0x00, 5, 0x07, 9, 10, 19, 0x00, 0x2F});
        const auto with_lower_dot_at = [](int x) {
            Frame frame = all_at(0);
            frame.fill({20, 4, 2, 1}, 15);
            frame.fill({x, 5, 2, 1}, 15);
            return frame;
        };
        EXPECT_TRUE(
            same_picture(rig.module.glass(Instant(1s) + step - 1ms), with_lower_dot_at(20)));
        EXPECT_TRUE(
            same_picture(rig.module.glass(Instant(1s) + step), with_lower_dot_at(x_after_one)));
        EXPECT_TRUE(same_picture(rig.module.glass(Instant(1s) + 10 * step), with_lower_dot_at(20)));
        EXPECT_TRUE(blameless(rig.module));
    }
}

TEST(Chip, OnlyStoppingARunningScrollSpoilsRam) {
    Rig rig;
    rig.light(0x11);
    rig.command({0x2E});
    EXPECT_TRUE(same_picture(rig.module.glass(), all_at(1)));
    rig.command({0x26, 0x00, 0, 0x00, 127, 0, 63, 0x00, 0x2F, 0x2E});
    EXPECT_NE(rig.module.glass(), all_at(1));
    rig.command({0xAE});
    EXPECT_TRUE(same_picture(rig.module.last_picture().value(), all_at(1)));
}

TEST(Faults, ResetKeepsRamAndBrownOutDoesNot) {
    Rig rig;
    rig.light(0x11);
    rig.command({0x81, 0x10, 0xA1});
    rig.module.spurious_reset();
    EXPECT_EQ(rig.module.registers(), Simulator(rig.profile).registers());
    rig.command({0xAF});
    EXPECT_TRUE(same_picture(rig.module.glass(), all_at(1)));

    rig.module.brown_out();
    EXPECT_FALSE(rig.module.lit());
    EXPECT_TRUE(rig.module.shows_noise());
    EXPECT_EQ(rig.module.blackouts(), 2);
}

TEST(Faults, LockAndScrollNeedTheFeature) {
    for (const Controller controller : {Controller::ssd1327, Controller::ssd0323}) {
        Simulator module(bare_chip(controller));
        module.spurious_lock();
        module.spurious_scroll();
        const int expected = controller == Controller::ssd1327 ? 1 : 0;
        EXPECT_EQ(module.registers().locked, expected);
        EXPECT_EQ(module.registers().scrolling, expected);
    }
}

TEST(Faults, FlipsReachEveryRegisterThatTheChipHas) {
    Simulator newer(bare_chip());
    Simulator older(bare_chip(Controller::ssd0323));
    std::set<std::string> of_newer;
    std::set<std::string> of_older;
    for (std::uint32_t seed = 0; seed < 600; ++seed) {
        const sim::Logic before = newer.state().logic;
        of_newer.insert(newer.flip_register(seed));
        EXPECT_NE(newer.state().logic, before);
        of_older.insert(older.flip_register(seed));
    }
    EXPECT_EQ(of_newer.size(), 45U);
    EXPECT_EQ(of_older.size(), 40U);
    EXPECT_TRUE(of_newer.contains("locked") && !of_newer.contains("row_period"));
    EXPECT_TRUE(of_older.contains("row_period") && !of_older.contains("locked"));
}

TEST(Faults, ResetRecoversFromAnyBytesAndFlips) {
    std::mt19937 random(3);
    for (const Controller controller :
         {Controller::ssd1327, Controller::ssd1328, Controller::ssd0323}) {
        Rig rig(bare_chip(controller));
        for (std::uint32_t round = 0; round < 100; ++round) {
            const Frame noise = random_frame(random, {100, 4});
            const Bytes bytes(noise.bytes().begin(), noise.bytes().end());
            rig.command(bytes);
            rig.module.flip_register(round);
            rig.data(bytes);
            rig.now += 100ms;
            ASSERT_EQ(rig.module.glass(rig.now).size(), rig.profile.size);
        }
        rig.module.spurious_reset();
        rig.module.clear_violations();
        rig.light(0x99);
        EXPECT_EQ(rig.module.glass().at(127, 79), 9);
        EXPECT_TRUE(blameless(rig.module));
    }
}

} // namespace
} // namespace ssd1327::test
