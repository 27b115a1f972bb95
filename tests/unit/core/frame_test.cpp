// SPDX-License-Identifier: MIT
#include <ssd1327/frame.h>

#include <climits>

#include "support/frames.h"

namespace ssd1327::test {
namespace {

using Bytes = std::vector<std::uint8_t>;

// 1 2 3
// 4 5 6
Frame numbered() {
    return {{3, 2}, Bytes{0x12, 0x30, 0x45, 0x60}};
}

TEST(Geometry, IntersectTakesAnyInt) {
    const Rect screen{0, 0, 128, 64};
    EXPECT_EQ(intersect({-5, 60, 10, INT_MAX}, screen), (Rect{0, 60, 5, 4}));
    EXPECT_EQ(intersect({INT_MAX, INT_MAX, INT_MAX, INT_MAX}, screen), Rect{});
    EXPECT_EQ(intersect({INT_MIN, INT_MIN, INT_MAX, INT_MAX}, screen), Rect{});
    EXPECT_EQ(intersect({128, 0, 1, 1}, screen), Rect{});
}

TEST(Frame, LeftPixelIsTheHighNibble) {
    Frame frame({3, 1});
    frame.set(0, 0, 0xA);
    frame.fill({1, -4, 100, 100}, 0x5);
    EXPECT_EQ(Bytes(frame.bytes().begin(), frame.bytes().end()), (Bytes{0xA5, 0x50}));
}

TEST(Frame, PaddingDoesNotCount) {
    EXPECT_EQ(Frame({1, 1}, Bytes{0x7F}), Frame({1, 1}, Bytes{0x70}));
}

TEST(Frame, RefusesWrongSizes) {
    EXPECT_THROW(Frame({-1, 4}), Error);
    EXPECT_THROW(Frame({3, 2}, Bytes(3)), Error);
}

TEST(Frame, TurnsClockwise) {
    EXPECT_TRUE(
        same_picture(numbered().rotated(Rotation::cw90), {{2, 3}, Bytes{0x41, 0x52, 0x63}}));
    EXPECT_TRUE(
        same_picture(numbered().rotated(Rotation::cw180), {{3, 2}, Bytes{0x65, 0x40, 0x32, 0x10}}));
    EXPECT_TRUE(
        same_picture(numbered().rotated(Rotation::cw270), {{2, 3}, Bytes{0x36, 0x25, 0x14}}));
}

TEST(Frame, ShiftsInDarkness) {
    EXPECT_TRUE(same_picture(numbered().shifted({1, -1}), {{3, 2}, Bytes{0x04, 0x50, 0x00, 0x00}}));
}

} // namespace
} // namespace ssd1327::test
