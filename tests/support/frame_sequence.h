// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>

#include "support/frames.h"

namespace ssd1327::test {

inline void scribble(std::mt19937& random, Frame& picture, int count, int largest) {
    for (int i = 0; i < count; ++i) {
        const Rect place = random_rect(random, picture.size());
        picture.fill(
            {place.x, place.y, random_int(random, 1, largest), random_int(random, 1, largest)},
            random_int(random, 0, max_level));
    }
}

inline void copy_area(const Frame& from, Frame& to, Rect area) {
    for (int y = area.y; y < area.bottom(); ++y) {
        for (int x = area.x; x < area.right(); ++x) {
            to.set(x, y, from.at(x, y));
        }
    }
}

inline Frame scrolled(const Frame& picture, int rows) {
    Frame result(picture.size());
    for (int y = std::max(0, -rows); y < std::min(picture.height(), picture.height() - rows); ++y) {
        std::ranges::copy(picture.row(y + rows), result.row(y).begin());
    }
    return result;
}

/// `last` after one of the kinds of change that screens make.
inline Frame next_picture(std::mt19937& random, const Frame& last) {
    Frame picture = last;
    switch (random_int(random, 0, 7)) {
    case 0:
        scribble(random, picture, random_int(random, 1, 3), 128);
        break;
    case 1:
        scribble(random, picture, random_int(random, 1, 40), 9);
        break;
    case 2:
        scribble(random, picture, random_int(random, 1, 300), 2);
        break;
    case 3:
        copy_area(random_frame(random, last.size()), picture, random_rect(random, last.size()));
        break;
    case 4:
        picture = scrolled(last, random_int(random, -last.height() / 2, last.height() / 2));
        break;
    case 5: // A scroll with a fixed part.
        picture = scrolled(last, random_int(random, -12, 12));
        copy_area(last, picture, {0, 0, last.width(), random_int(random, 1, 12)});
        scribble(random, picture, 5, 9);
        break;
    case 6: // A slanting line.
        for (int y = 0, x = random_int(random, 0, last.width()); y < last.height(); ++y) {
            x += random_int(random, -2, 3);
            picture.fill({x % last.width(), y, 3, 1}, random_int(random, 0, max_level));
        }
        break;
    default: // Windows on a grid, which have many ranges in common.
        for (int i = random_int(random, 2, 30); i > 0; --i) {
            picture.fill({random_int(random, 0, 7) * 16, random_int(random, 0, 20) * 6,
                          random_int(random, 1, 2) * 2, random_int(random, 5, 7)},
                         random_int(random, 0, max_level));
        }
    }
    return picture;
}

} // namespace ssd1327::test
