// SPDX-License-Identifier: MIT
// The SSD1322 and the SSD1362, in raw bytes.
#include "rig.h"

namespace ssd1327::test {
namespace {

std::vector<int> top_left(const Simulator& module, int count, int y = 0) {
    const Frame glass = module.glass();
    std::vector<int> levels(count);
    for (int x = 0; x < count; ++x) {
        levels[x] = glass.at(x, y);
    }
    return levels;
}

/// Lit and black, with all of the chip bonded to the glass.
struct Ssd1322 : testing::Test, Rig {
    Ssd1322() : Rig({.controller = Controller::ssd1322, .size = {480, 128}}) {
        send(0x5C, Bytes(std::size_t{240} * 128));
        send(0xAF);
    }

    void send(std::uint8_t opcode, const Bytes& parameters = {}) {
        command({opcode});
        data(parameters);
    }
};

TEST_F(Ssd1322, AColumnIsFourPixelsAsInTable86) {
    send(0x5C, {0x43, 0x21});
    EXPECT_EQ(top_left(module, 5), (std::vector{1, 2, 3, 4, 0}));
    send(0xA0, {0x04, 0x01});
    send(0x5C, {0x56, 0x78});
    EXPECT_EQ(top_left(module, 8), (std::vector{1, 2, 3, 4, 5, 6, 7, 8}));
    send(0xA0, {0x06, 0x01});
    EXPECT_EQ(module.glass().at(479, 0), 1);
    EXPECT_EQ(module.glass().at(472, 0), 8);
    EXPECT_TRUE(blameless(module));
}

TEST_F(Ssd1322, DataWrapsWithinTheWindow) {
    send(0x15, {1, 1});
    send(0x75, {2, 3});
    send(0x5C, {0x11, 0x11, 0x22, 0x22, 0x33, 0x33});
    EXPECT_EQ(top_left(module, 9, 2), (std::vector{0, 0, 0, 0, 3, 3, 3, 3, 0}));
    EXPECT_EQ(module.glass().at(4, 3), 2);
}

TEST_F(Ssd1322, RamStaysOpenOnlyUntilTheNextCommand) {
    send(0xA6, {0xFF, 0xFF});
    EXPECT_EQ(module.glass(), Frame(profile.size));
    EXPECT_TRUE(broke(module, "closed RAM"));
}

TEST_F(Ssd1322, AParameterThatIsSentAsACommandIsTakenForOne) {
    command({0xC1, 0xAE});
    EXPECT_FALSE(module.lit());
    EXPECT_EQ(module.registers().contrast, 0x7F);
    EXPECT_TRUE(broke(module, "cut command", "C1"));
}

TEST_F(Ssd1322, A4IsAllOffAndPartialDisplayDarkensTheOtherRows) {
    send(0xA5);
    send(0xA8, {1, 2});
    EXPECT_EQ(module.glass().at(0, 0), 0);
    EXPECT_EQ(module.glass().at(0, 2), max_level);
    send(0xA9);
    send(0x5C, {0x77, 0x77});
    send(0xA4);
    EXPECT_EQ(module.glass().at(0, 0), 0);
    send(0xA6);
    EXPECT_EQ(module.glass().at(0, 0), 7);
}

TEST_F(Ssd1322, AGrayTableMustBeEnabled) {
    send(0xB8, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 180});
    EXPECT_TRUE(broke(module, "gray table", "followed by 00"));
    send(0x00);
    EXPECT_TRUE(blameless(module));
}

TEST_F(Ssd1322, DualComTakesAtMost64Rows) {
    send(0xA0, {0x14, 0x11});
    EXPECT_TRUE(broke(module, "dual COM"));
    send(0xCA, {0x3F});
    EXPECT_TRUE(blameless(module));
}

struct Ssd1362 : testing::Test, Rig {
    Ssd1362() : Rig({.controller = Controller::ssd1362, .size = {256, 64}, .com_split = true}) {
        light();
        data({0x21, 0x43});
    }
};

TEST_F(Ssd1362, TheSplitAndTheSidesOfItsSegmentsMovePixels) {
    EXPECT_EQ(top_left(module, 4), (std::vector{1, 2, 3, 4}));
    command({0xA0, 0xC0});
    EXPECT_EQ(top_left(module, 4), (std::vector{2, 1, 4, 3}));
    command({0xA0, 0x00});
    EXPECT_EQ(top_left(module, 5), (std::vector{1, 0, 2, 0, 3}));
    EXPECT_TRUE(blameless(module));
}

TEST_F(Ssd1362, TheStartLineMovesOnlyTheScrollArea) {
    command({0xA1, 1});
    EXPECT_EQ(module.glass().at(0, 63), 1);
    command({0xA3, 0, 10});
    EXPECT_EQ(module.glass().at(0, 9), 1);
    command({0xA3, 1, 10});
    EXPECT_EQ(module.glass().at(0, 0), 1);
}

TEST_F(Ssd1362, Level15MustLastLongerThan140Clocks) {
    command({0xB8, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 140});
    EXPECT_TRUE(broke(module, "gray table", "141"));
}

} // namespace
} // namespace ssd1327::test
