// SPDX-License-Identifier: MIT
#include "common/picture/gray_image.h"

#include <algorithm>
#include <numeric>

#include "common/program/failure.h"

namespace ssd1327 {

GrayImage GrayImage::from_gray4(int width, int height, std::span<const std::uint8_t> gray4) {
    const std::size_t stride = (static_cast<std::size_t>(width) + 1) / 2;
    if (width < 0 || height < 0 || gray4.size() != stride * height) {
        throw Failure(Status::failure, "a picture's bytes do not fit its size");
    }
    GrayImage image{width, height};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const int pair = gray4[y * stride + x / 2];
            const int level = x % 2 == 0 ? pair >> 4 : pair & 0x0F;
            image.pixels.push_back(static_cast<std::uint8_t>(level * 17));
        }
    }
    return image;
}

GrayImage GrayImage::enlarged(int factor) const {
    GrayImage large{width * factor, height * factor};
    for (int y = 0; y < large.height; ++y) {
        for (int x = 0; x < width; ++x) {
            large.pixels.insert(large.pixels.end(), factor, at(x, y / factor));
        }
    }
    return large;
}

GrayImage GrayImage::reduced(int factor) const {
    GrayImage small{(width + factor - 1) / factor, (height + factor - 1) / factor};
    std::vector<int> sums(static_cast<std::size_t>(small.width) * small.height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            sums[y / factor * small.width + x / factor] += at(x, y);
        }
    }
    for (const int sum : sums) {
        small.pixels.push_back(static_cast<std::uint8_t>(sum / (factor * factor)));
    }
    return small;
}

GrayImage GrayImage::fitted(client::Extent size) const {
    const int across = std::clamp((width * size.height + height / 2) / height, 1, size.width);
    const int down = std::clamp((height * size.width + width / 2) / width, 1, size.height);
    GrayImage small{size.width, size.height};
    small.pixels.resize(static_cast<std::size_t>(size.width) * size.height);
    for (int y = 0; y < down; ++y) {
        const int top = y * height / down;
        const int rows = std::max((y + 1) * height / down - top, 1);
        const int start = ((size.height - down) / 2 + y) * size.width + (size.width - across) / 2;
        for (int x = 0; x < across; ++x) {
            const int left = x * width / across;
            const int columns = std::max((x + 1) * width / across - left, 1);
            std::int64_t sum = 0;
            for (int row = top; row < top + rows; ++row) {
                const auto first = pixels.begin() + row * width + left;
                sum += std::accumulate(first, first + columns, 0);
            }
            small.pixels[start + x] = static_cast<std::uint8_t>(sum / rows / columns);
        }
    }
    return small;
}

GrayImage take_screenshot(client::Display& display) {
    const auto shot = display.screenshot();
    return GrayImage::from_gray4(shot.size.width, shot.size.height, shot.gray4);
}

} // namespace ssd1327
