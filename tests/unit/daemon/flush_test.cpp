// SPDX-License-Identifier: MIT
#include <gtest/gtest.h>

#include "flush/flush_loop.h"

namespace ssd1327d {
namespace {

TEST(BackOff, DoublesUpToTwoSeconds) {
    Duration wait{};
    for (const int ms : {20, 40, 80, 160, 320, 640, 1280, 2000, 2000}) {
        wait = next_back_off(wait);
        EXPECT_EQ(wait, std::chrono::milliseconds(ms));
    }
}

} // namespace
} // namespace ssd1327d
