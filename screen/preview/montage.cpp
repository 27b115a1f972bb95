// SPDX-License-Identifier: MIT
#include "preview/montage.h"

#include <algorithm>

namespace ssd1327::screen {
namespace {

constexpr int gap = 4;

bool is_in_circle(const GrayImage& image, int x, int y) {
    const int across = 2 * x + 1 - image.width;
    const int down = 2 * y + 1 - image.height;
    return across * across + down * down <= image.width * image.width;
}

} // namespace

GrayImage montage_of(const Strips& strips) {
    GrayImage whole{0, -gap};
    for (const Strip& strip : strips) {
        const GrayImage& first = strip.shots.front().image;
        const int count = static_cast<int>(strip.shots.size());
        whole.width = std::max(whole.width, count * (first.width + gap) - gap);
        whole.height += first.height + gap;
    }
    whole.pixels.assign(static_cast<std::size_t>(whole.width) * whole.height, backdrop);
    int top = 0;
    for (const Strip& strip : strips) {
        int left = 0;
        for (const auto& [page, image] : strip.shots) {
            for (int y = 0; y < image.height; ++y) {
                for (int x = 0; x < image.width; ++x) {
                    if (!strip.round || is_in_circle(image, x, y)) {
                        whole.pixels[(top + y) * whole.width + left + x] = image.at(x, y);
                    }
                }
            }
            left += image.width + gap;
        }
        top += strip.shots.front().image.height + gap;
    }
    return whole;
}

} // namespace ssd1327::screen
