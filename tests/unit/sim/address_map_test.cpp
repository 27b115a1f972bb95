// SPDX-License-Identifier: MIT
// The datasheets' address maps, cell by cell as they are printed.
#include <functional>
#include <random>

#include "support/frames.h"
#include "unit/sim/rig.h"

namespace ssd1327::test {
namespace {

/// The datasheets' Dn[3:0] or Dn[7:4] at one output.
struct Cell {
    int com;
    int seg;
    int n;
    bool high_half;
};

constexpr bool lo = false;
constexpr bool hi = true;

/// Sends D0 to D(count - 1) once for each bit of a nibble's number, and reads that number off the
/// glass, so a cell cannot be right by chance.
void expect_map(Controller controller, const Bytes& setup, int count,
                const std::vector<Cell>& cells) {
    std::vector<int> numbers(cells.size());
    for (int shift = 0; shift < 16; shift += 4) {
        Rig rig(bare_chip(controller));
        rig.light();
        rig.command(setup);
        Bytes data;
        for (int n = 0; n < count; ++n) {
            const int low = 2 * n >> shift & 0x0F;
            const int high = (2 * n + 1) >> shift & 0x0F;
            data.push_back(static_cast<std::uint8_t>(high << 4 | low));
        }
        rig.data(data);
        EXPECT_TRUE(blameless(rig.module));
        const Frame glass = rig.module.glass();
        for (std::size_t i = 0; i < cells.size(); ++i) {
            numbers[i] |= glass.at(cells[i].seg, cells[i].com) << shift;
        }
    }
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const Cell& cell = cells[i];
        EXPECT_EQ(numbers[i], 2 * cell.n + (cell.high_half ? 1 : 0))
            << "COM" << cell.com << " SEG" << cell.seg;
    }
}

/// The SSD1328's tables 3 to 7 are the SSD1327's 8-6 to 8-10.
class AddressMap : public testing::TestWithParam<Controller> {};
INSTANTIATE_TEST_SUITE_P(Square, AddressMap,
                         testing::Values(Controller::ssd1327, Controller::ssd1328));

// clang-format off
TEST_P(AddressMap, Table8_6Horizontal) {
    expect_map(GetParam(), {0xA0, 0x00}, 8192, {
        {0, 0, 0, lo},      {0, 1, 0, hi},      {0, 2, 1, lo},        {0, 127, 63, hi},
        {1, 0, 64, lo},     {1, 3, 65, hi},     {1, 124, 126, lo},    {126, 0, 8064, lo},
        {127, 0, 8128, lo}, {127, 3, 8129, hi}, {127, 126, 8191, lo}, {127, 127, 8191, hi}});
}

TEST_P(AddressMap, Table8_7Vertical) {
    expect_map(GetParam(), {0xA0, 0x04}, 8192, {
        {0, 0, 0, lo},     {0, 1, 0, hi},     {0, 2, 128, lo},      {0, 124, 7936, lo},
        {1, 0, 1, lo},     {1, 127, 8065, hi}, {126, 3, 254, hi},   {126, 125, 8062, hi},
        {127, 0, 127, lo}, {127, 2, 255, lo}, {127, 124, 8063, lo}, {127, 127, 8191, hi}});
}

TEST_P(AddressMap, Table8_8ColumnAndNibbleRemap) {
    expect_map(GetParam(), {0xA0, 0x03}, 8192, {
        {0, 0, 63, hi},     {0, 1, 63, lo},     {0, 2, 62, hi},       {0, 124, 1, hi},
        {0, 126, 0, hi},    {0, 127, 0, lo},    {1, 0, 127, hi},      {126, 0, 8127, hi},
        {127, 0, 8191, hi}, {127, 3, 8190, lo}, {127, 126, 8128, hi}, {127, 127, 8128, lo}});
}

TEST_P(AddressMap, Table8_9ComRemapAndStartLine) {
    expect_map(GetParam(), {0xA0, 0x10, 0xA1, 0x78}, 8192, {
        {119, 0, 0, lo},    {119, 127, 63, hi},   {118, 1, 64, hi},   {118, 126, 127, lo},
        {121, 1, 8064, hi}, {121, 127, 8127, hi}, {120, 1, 8128, hi}, {120, 127, 8191, hi}});
}

TEST_P(AddressMap, Table8_10Window) {
    expect_map(GetParam(), {0x15, 0x01, 0x3E, 0x75, 0x01, 0x7E}, 7812, {
        {1, 2, 0, lo},      {1, 3, 0, hi},      {1, 124, 61, lo},     {1, 125, 61, hi},
        {126, 2, 7750, lo}, {126, 3, 7750, hi}, {126, 124, 7811, lo}, {126, 125, 7811, hi}});
}

TEST(Ssd0323Map, Table4Horizontal) {
    expect_map(Controller::ssd0323, {0xA0, 0x00}, 5120, {
        {0, 0, 0, lo},     {0, 127, 63, hi},  {1, 1, 64, hi},
        {78, 0, 4992, lo}, {79, 3, 5057, hi}, {79, 127, 5119, hi}});
}

TEST(Ssd0323Map, Table5Vertical) {
    expect_map(Controller::ssd0323, {0xA0, 0x04}, 5120, {
        {0, 0, 0, lo},    {0, 2, 80, lo},     {1, 124, 4961, lo},
        {78, 3, 158, hi}, {0, 126, 5040, lo}, {79, 127, 5119, hi}});
}

TEST(Ssd0323Map, Table6ColumnAndNibbleRemap) {
    expect_map(Controller::ssd0323, {0xA0, 0x03}, 5120, {
        {0, 0, 63, hi},    {0, 127, 0, lo},   {1, 126, 64, hi},
        {78, 1, 5055, lo}, {79, 0, 5119, hi}, {79, 127, 5056, lo}});
}

TEST(Ssd0323Map, Table7ComRemapAndStartLine) {
    expect_map(Controller::ssd0323, {0xA0, 0x10, 0xA1, 0x10}, 5120, {
        {15, 0, 0, lo}, {14, 1, 64, hi}, {17, 0, 4992, lo}, {16, 127, 5119, hi}});
}

TEST(Ssd0323Map, Table8Window) {
    expect_map(Controller::ssd0323, {0x15, 0x01, 0x3E, 0x75, 0x01, 0x4E}, 4836, {
        {1, 2, 0, lo}, {1, 125, 61, hi}, {78, 2, 4774, lo}, {78, 125, 4835, hi}});
}
// clang-format on

TEST(AddressPointer, Figure10_1WrapsToTheWindowsStartAndLeavesTheRestAlone) {
    Rig rig;
    rig.light();
    rig.command({0x15, 2, 61, 0x75, 1, 126});
    rig.data(Bytes(std::size_t{60} * 126, 0x55));
    rig.data({0xFF});

    Frame expected({128, 128});
    expected.fill({4, 1, 120, 126}, 5);
    expected.fill({4, 1, 2, 1}, 15);
    EXPECT_TRUE(same_picture(rig.module.glass(), expected));
}

constexpr int unscanned = -1;

/// Each pair is a COM pin and the RAM row that it shows.
void expect_rows(const Bytes& setup, const std::vector<std::pair<int, int>>& rows) {
    Rig rig;
    rig.light();
    for (int row = 0; row < 128; ++row) {
        rig.data(Bytes(64, static_cast<std::uint8_t>(row + 1)));
    }
    rig.command(setup);
    const Frame glass = rig.module.glass();
    for (const auto& [com, row] : rows) {
        EXPECT_EQ(glass.at(0, com) + 16 * glass.at(1, com) - 1, row) << "COM" << com;
    }
}

TEST(RowMap, Figure10_5ComSplit) {
    expect_rows({0xA0, 0x40}, {{0, 0}, {1, 2}, {63, 126}, {64, 1}, {65, 3}, {127, 127}});
}

TEST(RowMap, Figure10_6StartLine) {
    expect_rows({0xA1, 40}, {{0, 40}, {50, 90}, {87, 127}, {88, 0}, {90, 2}, {127, 39}});
    expect_rows({0xA8, 89}, {{0, 0}, {89, 89}, {90, unscanned}, {127, unscanned}});
    expect_rows({0xA8, 89, 0xA1, 40},
                {{0, 40}, {50, 90}, {87, 127}, {88, 0}, {89, 1}, {90, unscanned}});
}

TEST(RowMap, Figure10_7Offset) {
    expect_rows({0xA2, 40}, {{0, 40}, {50, 90}, {87, 127}, {88, 0}, {90, 2}, {127, 39}});
    expect_rows({0xA8, 89, 0xA2, 40},
                {{0, 40}, {49, 89}, {50, unscanned}, {87, unscanned}, {88, 0}, {127, 39}});
}

/// A module as drivers in the field set it up.
struct FieldModule {
    const char* name;
    Controller controller;
    Size size;
    std::uint8_t a0;
    std::uint8_t a2;
    std::uint8_t first_column;

    int ram_rows() const { return bare_chip(controller).size.height; }

    Profile profile() const {
        return {.controller = controller,
                .size = size,
                .first_column = first_column,
                .display_offset = a2,
                .mirror_columns = (a0 & 0x01) != 0,
                .swap_nibbles = (a0 & 0x02) != 0,
                .mirror_rows = (a0 & 0x10) != 0,
                .com_split = (a0 & 0x40) != 0};
    }

    /// Writes `picture` from RAM row `start` on, and shows it from there.
    void paint(Rig& rig, const Frame& picture, int start) const {
        const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
        rig.command({0xA0, a0, 0xA2, a2, 0xA8, byte(size.height - 1), 0xA1, byte(start)});
        rig.command({0x15, first_column, byte(first_column + size.width / 2 - 1)});
        rig.command({0x75, 0, byte(ram_rows() - 1)});
        rig.data(Bytes(picture.stride() * start));
        const bool left_is_high = ((a0 ^ a0 >> 1) & 1) != 0;
        Bytes data(picture.bytes().begin(), picture.bytes().end());
        for (std::uint8_t& pair : data) {
            pair = left_is_high ? pair : byte(pair << 4 | pair >> 4);
        }
        rig.data(data);
    }
};

constexpr FieldModule waveshare{"waveshare", Controller::ssd1327, {128, 128}, 0x51, 0x00, 0};
constexpr FieldModule seeed{"seeed", Controller::ssd1327, {96, 96}, 0x42, 0x60, 8};
constexpr std::array<FieldModule, 8> field_modules{{
    waveshare,
    seeed,
    {"visionox", Controller::ssd1327, {128, 96}, 0x51, 0x20, 0},
    {"truly", Controller::ssd1327, {128, 128}, 0x40, 0x00, 0},
    {"newhaven", Controller::ssd0323, {128, 64}, 0x52, 0x4C, 0},
    {"pictiva", Controller::ssd0323, {128, 64}, 0x52, 0x40, 0},
    {"whole ssd0323", Controller::ssd0323, {128, 80}, 0x00, 0x00, 0},
    {"whole ssd1328", Controller::ssd1328, {128, 128}, 0x00, 0x00, 0},
}};

TEST(FieldModules, AreUprightAtAnyStartLine) {
    std::mt19937 random(1);
    for (const FieldModule& module : field_modules) {
        const Frame picture = random_frame(random, module.size);
        Rig rig(module.profile());
        rig.light();
        for (int start = 0; start < module.ram_rows(); ++start) {
            module.paint(rig, picture, start);
            ASSERT_TRUE(same_picture(rig.module.glass(), picture)) << module.name << ' ' << start;
        }
        EXPECT_TRUE(blameless(rig.module)) << module.name;
    }
}

/// The evidence for the order of COM re-map and offset: real glass is bonded to adjacent lines.
TEST(FieldModules, ScanOneUnbrokenRunOfLines) {
    for (const FieldModule& module : field_modules) {
        Rig rig(bare_chip(module.controller));
        rig.light(0xFF);
        rig.command({0xA0, static_cast<std::uint8_t>(module.a0 & ~0x40), 0xA2, module.a2, 0xA8,
                     static_cast<std::uint8_t>(module.size.height - 1)});
        const Frame glass = rig.module.glass();
        int runs = 0;
        for (int com = 0; com < glass.height(); ++com) {
            runs += glass.at(0, com) != 0 && (com == 0 || glass.at(0, com - 1) == 0) ? 1 : 0;
        }
        EXPECT_EQ(runs, 1) << module.name;
    }
}

TEST(FieldModules, ShowTheWrongPictureUnderWrongRegisters) {
    std::mt19937 random(2);
    const Frame picture = random_frame(random, waveshare.size);
    const auto expect_with_a0 = [&](std::uint8_t a0, const std::function<int(int, int)>& level) {
        Rig rig(waveshare.profile());
        rig.light();
        waveshare.paint(rig, picture, 0);
        rig.command({0xA0, a0});
        Frame expected(picture.size());
        for (int pixel = 0; pixel < 128 * 128; ++pixel) {
            expected.set(pixel % 128, pixel / 128, level(pixel % 128, pixel / 128));
        }
        EXPECT_TRUE(same_picture(rig.module.glass(), expected)) << int{a0};
    };
    expect_with_a0(0x50, [&](int x, int y) { return picture.at((127 - x) ^ 1, y); });
    expect_with_a0(0x41, [&](int x, int y) { return picture.at(x, 127 - y); });
    expect_with_a0(0x11, [&](int x, int y) { return picture.at(x, y / 2 + y % 2 * 64); });
}

TEST(FieldModules, LoseRowsWithoutTheirOffset) {
    Rig rig(seeed.profile());
    rig.light(0xFF);
    rig.command({0xA0, 0x42, 0xA8, 0x5F});
    Frame expected(seeed.size);
    expected.fill({0, 0, 96, 64}, 15);
    EXPECT_TRUE(same_picture(rig.module.glass(), expected));
}

TEST(FieldModules, MustFitTheChip) {
    Profile profile = bare_chip(Controller::ssd0323);
    profile.size.height = 81;
    EXPECT_THROW(Simulator{profile}, Error);
    profile = bare_chip();
    profile.first_column = 1;
    EXPECT_THROW(Simulator{profile}, Error);
}

} // namespace
} // namespace ssd1327::test
