// SPDX-License-Identifier: MIT
#pragma once

#include <random>

#include <gtest/gtest.h>

#include <ssd1327/frame.h>

namespace ssd1327::test {

inline int random_int(std::mt19937& random, int low, int high) {
    return std::uniform_int_distribution(low, high)(random);
}

/// Not empty, and within `size`.
inline Rect random_rect(std::mt19937& random, Size size) {
    const int x = random_int(random, 0, size.width - 1);
    const int y = random_int(random, 0, size.height - 1);
    return {x, y, random_int(random, 1, size.width - x), random_int(random, 1, size.height - y)};
}

inline Frame random_frame(std::mt19937& random, Size size) {
    std::vector<std::uint8_t> noise(Frame(size).bytes().size());
    for (std::uint8_t& byte : noise) {
        byte = static_cast<std::uint8_t>(random());
    }
    return {size, noise};
}

/// What a glass with 16 or 2 levels shows of a picture.
inline Frame in_levels(int levels, const Frame& picture) {
    std::vector<std::uint8_t> pairs(picture.bytes().begin(), picture.bytes().end());
    for (std::uint8_t& pair : pairs) {
        pair = levels == 2 ? static_cast<std::uint8_t>((pair >> 3 & 0x11) * max_level) : pair;
    }
    return {picture.size(), pairs};
}

/// For EXPECT_TRUE: names the first pixel that differs.
inline testing::AssertionResult same_picture(const Frame& actual, const Frame& expected) {
    if (actual == expected) {
        return testing::AssertionSuccess();
    }
    if (actual.size() != expected.size()) {
        return testing::AssertionFailure()
               << "the picture is " << actual.width() << 'x' << actual.height() << ", not "
               << expected.width() << 'x' << expected.height();
    }
    for (int y = 0; y < actual.height(); ++y) {
        for (int x = 0; x < actual.width(); ++x) {
            if (actual.at(x, y) != expected.at(x, y)) {
                return testing::AssertionFailure()
                       << "pixel " << x << ',' << y << " is " << actual.at(x, y) << ", not "
                       << expected.at(x, y);
            }
        }
    }
    return testing::AssertionFailure() << "the padding differs";
}

} // namespace ssd1327::test
