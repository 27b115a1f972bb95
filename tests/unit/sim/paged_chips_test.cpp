// SPDX-License-Identifier: MIT
// The SSD1306, the SSD1309 and the SH1106, in raw bytes.
#include "rig.h"

namespace ssd1327::test {
namespace {

using Pixels = std::vector<std::pair<int, int>>;

/// Lit and black, with pixel (x, y) at SEGx and COMy.
struct PagedRig : Rig {
    explicit PagedRig(Controller controller, int columns = 128)
        : Rig({.controller = controller, .size = {columns, 64}}) {
        for (std::uint8_t page = 0xB0; page <= 0xB7; ++page) {
            command({page, 0x00, 0x10});
            data(Bytes(columns));
        }
        command({0xDA, 0x02, 0xB0, 0x00, 0x10, 0xAF});
    }

    /// Column by column.
    Pixels lit() const {
        const Frame glass = module.glass();
        Pixels pixels;
        for (int x = 0; x < glass.width(); ++x) {
            for (int y = 0; y < glass.height(); ++y) {
                if (glass.at(x, y) == max_level) {
                    pixels.emplace_back(x, y);
                }
            }
        }
        return pixels;
    }
};

TEST(Ssd1306, AByteIsEightRowsAsInFigure102) {
    PagedRig rig(Controller::ssd1306);
    rig.command({0xB2, 0x03, 0x10});
    rig.data({0x81});
    rig.command({0x0F, 0x17});
    rig.data({0x02, 0x04}); // The pointer wraps within its page.
    EXPECT_EQ(rig.lit(), (Pixels{{0, 18}, {3, 16}, {3, 23}, {127, 17}}));
    EXPECT_TRUE(blameless(rig.module));
}

TEST(Ssd1306, AWindowIsFilledAcrossOrDown) {
    PagedRig rig(Controller::ssd1306);
    rig.command({0x20, 0x00, 0x21, 2, 3, 0x22, 1, 2});
    rig.data({0x01, 0x02, 0x04});
    EXPECT_EQ(rig.lit(), (Pixels{{2, 8}, {2, 18}, {3, 9}}));
    rig.command({0x20, 0x01, 0x21, 2, 3, 0x22, 1, 2});
    rig.data({0x01, 0x02, 0x04});
    EXPECT_EQ(rig.lit(), (Pixels{{2, 8}, {2, 17}, {3, 10}}));
    EXPECT_TRUE(blameless(rig.module));
}

TEST(Ssd1306, EachAddressingModeHasItsOwnCommands) {
    PagedRig rig(Controller::ssd1306);
    rig.command({0x21, 0, 127});
    EXPECT_TRUE(broke(rig.module, "addressing", "21"));
    rig.module.clear_violations();
    rig.command({0x20, 0x00, 0xB1});
    EXPECT_TRUE(broke(rig.module, "addressing", "B1"));
}

TEST(Ssd1306, SegmentRemapLeavesWhatIsWritten) {
    PagedRig rig(Controller::ssd1306);
    rig.data({0x01});
    rig.command({0xA1});
    rig.data({0x02});
    EXPECT_EQ(rig.lit(), (Pixels{{0, 0}, {126, 1}}));
}

TEST(Ssd1306, RowsReachThePinsOfTables101And102) {
    struct Case {
        std::uint8_t multiplex, direction, offset, start_line;
        int ram_row, com;
    };
    for (const Case& c :
         {Case{64, 0xC0, 8, 0, 8, 0}, Case{56, 0xC0, 8, 0, 0, 56}, Case{56, 0xC0, 0, 8, 63, 55},
          Case{64, 0xC8, 8, 0, 7, 0}, Case{48, 0xC8, 8, 0, 47, 8}, Case{48, 0xC8, 8, 16, 63, 8}}) {
        PagedRig rig(Controller::ssd1306);
        rig.command({0xA8, static_cast<std::uint8_t>(c.multiplex - 1), c.direction, 0xD3, c.offset,
                     static_cast<std::uint8_t>(0x40 + c.start_line),
                     static_cast<std::uint8_t>(0xB0 + c.ram_row / 8)});
        rig.data({static_cast<std::uint8_t>(1 << c.ram_row % 8)});
        EXPECT_EQ(rig.lit(), (Pixels{{0, c.com}})) << c.ram_row;
    }
}

TEST(Ssd1306, AllOnAndInverseAreSeparateSwitches) {
    PagedRig rig(Controller::ssd1306);
    rig.data({0x01});
    rig.command({0xA7, 0xA5});
    EXPECT_EQ(rig.lit().size(), 128U * 64);
    rig.command({0xA4});
    EXPECT_EQ(rig.lit().size(), 128U * 64 - 1);
}

TEST(Ssd1306, AModuleWithoutItsOwnSupplyNeedsTheChargePump) {
    Rig rig({.controller = Controller::ssd1306, .size = {128, 64}, .dc_dc = true});
    rig.command({0xAF});
    EXPECT_FALSE(rig.module.lit());
    rig.command({0x8D, 0x14});
    EXPECT_TRUE(rig.module.lit());
}

TEST(Ssd1309, HasALockAndNoChargePump) {
    PagedRig rig(Controller::ssd1309);
    rig.command({0x8D});
    EXPECT_TRUE(broke(rig.module, "opcode", "8D"));
    rig.command({0xFD, 0x16});
    rig.data({0x01});
    EXPECT_EQ(rig.lit(), Pixels{});
}

TEST(Sh1106, HasNoWindowsAndLosesDataBeyondAPage) {
    PagedRig rig(Controller::sh1106, 132);
    rig.command({0x03, 0x18});
    rig.data({0x01, 0x02});
    EXPECT_EQ(rig.lit(), (Pixels{{131, 0}}));
    EXPECT_TRUE(broke(rig.module, "addressing", "last column"));
    rig.module.clear_violations();
    rig.command({0xA1, 0x21});
    EXPECT_EQ(rig.lit(), (Pixels{{0, 0}}));
    EXPECT_TRUE(broke(rig.module, "opcode", "21"));
}

TEST(Sh1106, ItsConverterIsSetInTheDark) {
    PagedRig rig(Controller::sh1106, 132);
    rig.command({0xAE, 0xAD, 0x8B, 0xAF});
    EXPECT_TRUE(blameless(rig.module));
    rig.command({0xAD, 0x8B});
    EXPECT_TRUE(broke(rig.module, "converter"));
}

} // namespace
} // namespace ssd1327::test
