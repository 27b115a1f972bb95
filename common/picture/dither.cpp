// SPDX-License-Identifier: MIT
#include "common/picture/dither.h"

#include <algorithm>
#include <array>
#include <span>

namespace ssd1327 {
namespace {

constexpr int level_step = 17;

/// A neighbour and its share of a pixel's error, in sixteenths.
struct Share {
    int dx;
    int dy;
    int sixteenths;
};

constexpr auto floyd_steinberg_shares =
    std::to_array<Share>({{1, 0, 7}, {-1, 1, 3}, {0, 1, 5}, {1, 1, 1}});
constexpr auto atkinson_shares =
    std::to_array<Share>({{1, 0, 2}, {2, 0, 2}, {-1, 1, 2}, {0, 1, 2}, {1, 1, 2}, {0, 2, 2}});

constexpr std::array<std::array<int, 4>, 4> bayer = {
    {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}}};

/// Gives each pixel's level in turn, row by row.
class ErrorDiffusion {
public:
    ErrorDiffusion(const GrayImage& image, std::span<const Share> shares)
        : shares_(shares),
          stride_(image.width + 2 * rim),
          errors_(stride_ * (image.height + rim)) {}

    int level(int x, int y, int value) {
        // An unlit pixel stays unlit: on an OLED, stray dots in the black stand out.
        const int wanted = value == 0 ? 0 : std::clamp(value * one + error(x, y), 0, 255 * one);
        const int nearest = (wanted + level_step * one / 2) / (level_step * one);
        for (const Share& share : shares_) {
            error(x + share.dx, y + share.dy) +=
                (wanted - nearest * level_step * one) * share.sixteenths / 16;
        }
        return nearest;
    }

private:
    static constexpr int one = 256; ///< Errors are fixed-point numbers.
    static constexpr int rim = 2;   ///< Takes the shares that fall outside the image.

    int& error(int x, int y) { return errors_[y * stride_ + (x + rim)]; }

    std::span<const Share> shares_;
    std::size_t stride_;
    std::vector<int> errors_;
};

template <typename Level>
std::vector<std::uint8_t> pack_levels(const GrayImage& image, Level level) {
    std::vector<std::uint8_t> gray4;
    for (int y = 0; y < image.height; ++y) {
        for (int x = 0; x < image.width; x += 2) {
            const int left = level(x, y, image.at(x, y));
            const int right = x + 1 < image.width ? level(x + 1, y, image.at(x + 1, y)) : 0;
            gray4.push_back(static_cast<std::uint8_t>(left << 4 | right));
        }
    }
    return gray4;
}

std::vector<std::uint8_t> diffuse(const GrayImage& image, std::span<const Share> shares) {
    ErrorDiffusion diffusion(image, shares);
    return pack_levels(image,
                       [&](int x, int y, int value) { return diffusion.level(x, y, value); });
}

} // namespace

std::vector<std::uint8_t> to_gray4(const GrayImage& image, Dither dither) {
    switch (dither) {
    case Dither::ordered:
        return pack_levels(image, [](int x, int y, int value) {
            return (value + bayer[y % 4][x % 4]) / level_step;
        });
    case Dither::floyd_steinberg:
        return diffuse(image, floyd_steinberg_shares);
    case Dither::atkinson:
        return diffuse(image, atkinson_shares);
    case Dither::none:
        break;
    }
    return pack_levels(image, [](int, int, int value) { return value >> 4; });
}

} // namespace ssd1327
