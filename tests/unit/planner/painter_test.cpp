// SPDX-License-Identifier: MIT
// The traffic for particular pictures, byte by byte.

#include "unit/planner/painted_module.h"

namespace ssd1327::test {
namespace {

using Bytes = std::vector<std::uint8_t>;
constexpr auto commands = CommandBuffer::Kind::command;
constexpr auto data = CommandBuffer::Kind::data;

Frame with_boxes(std::initializer_list<Rect> boxes) {
    Frame picture(square.layout.glass);
    for (const Rect& box : boxes) {
        picture.fill(box, max_level);
    }
    return picture;
}

/// The rows of a taller picture from `top` on.
Frame view(const Frame& page, int top, Size size) {
    return {size, page.bytes().subspan(top * page.stride(), size.height * page.stride())};
}

TEST(Painter, SendsNothingForTheSamePicture) {
    PaintedModule module(square, i2c_costs);
    ASSERT_TRUE(module.show(with_boxes({{3, 4, 50, 60}})));
    ASSERT_TRUE(module.show(with_boxes({{3, 4, 50, 60}})));
    EXPECT_TRUE(module.buffer().empty());
    EXPECT_EQ(module.windows(), 0);
}

TEST(Painter, AddressesOnePixelByItsByteFromTheFirstColumn) {
    PaintedModule module(seeed, spi_costs);
    Frame picture(seeed.layout.glass);
    picture.set(5, 7, 9);
    ASSERT_TRUE(module.show(picture));
    EXPECT_EQ(module.sent(commands), (Bytes{0x15, 10, 10, 0x75, 7, 127}));
    EXPECT_EQ(module.sent(data), Bytes{0x09});
}

TEST(Painter, PutsTheLeftPixelHighExactlyWhenTheRemapBitsDiffer) {
    for (const std::uint8_t remap : {0, 1, 2, 3}) {
        PaintedModule module({"", Controller::ssd1327, {{128, 128}, 128, 0, remap}}, spi_costs);
        ASSERT_TRUE(module.show(with_boxes({{0, 0, 1, 1}})));
        EXPECT_EQ(module.sent(data).at(0), remap == 1 || remap == 2 ? 0xF0 : 0x0F);
    }
}

TEST(Painter, MergesWhereWindowsAreDearAndNotWhereBytesAre) {
    const Frame picture = with_boxes({{0, 0, 8, 4}, {24, 0, 8, 4}});
    PaintedModule on_spi(square, spi_costs);
    PaintedModule on_i2c(square, i2c_costs);
    ASSERT_TRUE(on_spi.show(picture));
    ASSERT_TRUE(on_i2c.show(picture));
    EXPECT_EQ(on_spi.windows(), 1);
    EXPECT_EQ(on_i2c.windows(), 2);
}

TEST(Painter, LeavesOutTheInsideOfAnOutline) {
    Frame picture = with_boxes({{0, 0, 128, 128}});
    picture.fill({2, 1, 124, 126}, 0);
    for (const BusCosts& costs : {i2c_costs, spi_costs}) {
        PaintedModule module(square, costs);
        ASSERT_TRUE(module.show(picture));
        EXPECT_EQ(module.windows(), 4);
        EXPECT_LE(module.sent(data).size(), 2 * 64 + 2 * 128);
    }
}

TEST(Painter, LeavesOutAnUnchangedColumnCommand) {
    PaintedModule module(square, i2c_costs);
    ASSERT_TRUE(module.show(with_boxes({{8, 0, 8, 4}, {8, 50, 8, 4}})));
    EXPECT_EQ(module.sent(commands), (Bytes{0x15, 4, 7, 0x75, 0, 127, 0x75, 50, 127}));
}

TEST(Painter, LeavesOutAnUnchangedRowCommand) {
    PaintedModule module(square, i2c_costs);
    ASSERT_TRUE(module.show(with_boxes({{0, 8, 8, 4}, {100, 8, 8, 4}})));
    EXPECT_EQ(module.sent(commands), (Bytes{0x15, 0, 3, 0x75, 8, 11, 0x15, 50, 53}));
}

TEST(Painter, RunsOnIntoTheRowsBelow) {
    PaintedModule module(square, i2c_costs);
    ASSERT_TRUE(module.show(with_boxes({{0, 8, 8, 4}, {100, 13, 2, 4}})));
    EXPECT_EQ(module.sent(commands), (Bytes{0x15, 0, 3, 0x75, 8, 127, 0x15, 50, 50}));
    EXPECT_EQ(module.sent(data).size(), 16 + 1 + 4); // The second starts a row early.
}

TEST(Painter, StopsAtTheLastChangedByte) {
    PaintedModule module(square, spi_costs);
    ASSERT_TRUE(module.show(with_boxes({{0, 0, 40, 3}, {0, 3, 2, 1}})));
    EXPECT_EQ(module.sent(data).size(), 3 * 20 + 1);
}

TEST(Painter, SetsBothRangesAtTheStartOfEveryUpdate) {
    PaintedModule module(square, i2c_costs);
    Frame picture(square.layout.glass);
    for (const int level : {1, 2}) {
        picture.fill({8, 8, 8, 8}, level);
        ASSERT_TRUE(module.show(picture));
        EXPECT_EQ(module.sent(commands), (Bytes{0x15, 4, 7, 0x75, 8, 127}));
    }
}

TEST(Painter, SendsOnlyTheNewRowsOfAScrollInBothDirectionsAndAcrossTheWrap) {
    const Module small{"", Controller::ssd0323, {{128, 64}, 80, 0, 0x52}};
    for (const Module& kind : {square, seeed, small}) {
        const Size size = kind.layout.glass;
        std::mt19937 random(1);
        const Frame page = random_frame(random, {size.width, 400});
        PaintedModule module(kind, i2c_costs);
        ASSERT_TRUE(module.show(view(page, 0, size)));
        int top = 0;
        for (const int step : {1, 30, 30, 30, 30, 30, 7, -11, -30, -30, -21}) {
            top += step;
            ASSERT_TRUE(module.show(view(page, top, size)));
            EXPECT_EQ(module.painter().start_line(), top % kind.layout.ram_rows);
            EXPECT_LE(module.sent(data).size(), std::abs(step) * page.stride());
        }
    }
}

TEST(Painter, DoesNotScrollUnderAFixedTitleAndBesideAScrollBar) {
    std::mt19937 random(2);
    const Frame page = random_frame(random, {128, 140});
    const auto screen = [&](int top) {
        Frame picture = view(page, top, {128, 128});
        picture.fill({0, 0, 128, 12}, 5);
        picture.fill({124, 12, 4, 116}, 0);
        picture.fill({124, 40 + top, 4, 20}, max_level);
        return picture;
    };
    PaintedModule module(square, spi_costs);
    ASSERT_TRUE(module.show(screen(0)));
    ASSERT_TRUE(module.show(screen(4)));
    EXPECT_EQ(module.painter().start_line(), 0);
}

TEST(Painter, ScrollsALogWithinMarginsWhoseLinesBeginAlike) {
    std::mt19937 random(6);
    Frame page = random_frame(random, {128, 200});
    for (int y = 10; y < page.height(); ++y) {
        std::ranges::copy(page.row(y - 10).first(20), page.row(y).begin());
    }
    PaintedModule module(square, i2c_costs);
    for (int top = 0; top <= 50; top += 10) {
        Frame picture = view(page, top, {128, 128});
        picture.fill({0, 0, 128, 4}, 0);
        picture.fill({0, 124, 128, 4}, 0);
        ASSERT_TRUE(module.show(picture));
        EXPECT_EQ(module.painter().start_line(), top);
    }
}

TEST(Painter, DoesNotScrollWhenMostOfTheScreenStays) {
    std::mt19937 random(3);
    Frame picture = random_frame(random, {128, 128});
    PaintedModule module(square, i2c_costs);
    ASSERT_TRUE(module.show(picture));
    for (int y = 100; y < 127; ++y) {
        std::ranges::copy(picture.row(y + 1), picture.row(y).begin());
    }
    ASSERT_TRUE(module.show(picture));
    EXPECT_EQ(module.painter().start_line(), 0);
}

TEST(Painter, ClearsHiddenRowsAtTheStartAndRemembersThem) {
    std::mt19937 random(4);
    const Frame picture = random_frame(random, seeed.layout.glass);
    PaintedModule module(seeed, i2c_costs);
    ASSERT_TRUE(module.show(picture));
    ASSERT_TRUE(module.show(picture.shifted({0, -3})));
    EXPECT_EQ(module.sent(commands), (Bytes{0xA1, 3}));

    // The rows that went out of sight are still there.
    ASSERT_TRUE(module.show(picture));
    EXPECT_EQ(module.sent(commands), (Bytes{0xA1, 0}));
}

TEST(Painter, MendsRamByRewritingOrForgetting) {
    std::mt19937 random(5);
    const Frame first = random_frame(random, seeed.layout.glass);
    const Frame picture = first.shifted({0, 9});
    PaintedModule module(seeed, spi_costs);
    ASSERT_TRUE(module.show(first));
    ASSERT_TRUE(module.show(picture));
    ASSERT_NE(module.painter().start_line(), 0);

    CommandBuffer noise;
    noise.command({0x15, 0, 63, 0x75, 0, 127});
    noise.append(data, random_frame(random, {128, 128}).bytes());
    module.disturb(noise);
    ASSERT_FALSE(module.shows(picture));
    for (int row = 0; row < 128; row += 50) {
        module.rewrite(row, 50);
    }
    EXPECT_TRUE(module.shows(picture));

    module.disturb(noise);
    module.painter().forget();
    EXPECT_TRUE(module.show(picture));
    EXPECT_EQ(module.painter().start_line(), 0);
}

} // namespace
} // namespace ssd1327::test
