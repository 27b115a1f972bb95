// SPDX-License-Identifier: MIT
#include "common/picture/dither.h"

#include <algorithm>
#include <array>
#include <span>

namespace ssd1327 {
namespace {

constexpr int level_step = 17; ///< Between the values of two of the 16 levels.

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
    ErrorDiffusion(const GrayImage& image, std::span<const Share> shares, int step)
        : shares_(shares),
          step_(step * one),
          stride_(image.width + 2 * rim),
          errors_(stride_ * (image.height + rim)) {}

    int level(int x, int y, int value) {
        // An unlit pixel stays unlit: on an OLED, stray dots in the black stand out.
        const int wanted = value == 0 ? 0 : std::clamp(value * one + error(x, y), 0, 255 * one);
        const int nearest = (wanted + step_ / 2) / step_ * step_;
        for (const Share& share : shares_) {
            error(x + share.dx, y + share.dy) += (wanted - nearest) * share.sixteenths / 16;
        }
        return nearest / (level_step * one);
    }

private:
    static constexpr int one = 256; ///< Errors are fixed-point numbers.
    static constexpr int rim = 2;   ///< Takes the shares that fall outside the image.

    int& error(int x, int y) { return errors_[y * stride_ + (x + rim)]; }

    std::span<const Share> shares_;
    int step_; ///< Between the values that the glass has.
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

std::vector<std::uint8_t> diffuse(const GrayImage& image, std::span<const Share> shares, int step) {
    ErrorDiffusion diffusion(image, shares, step);
    return pack_levels(image,
                       [&](int x, int y, int value) { return diffusion.level(x, y, value); });
}

} // namespace

std::vector<std::uint8_t> to_gray4(const GrayImage& image, Dither dither, int levels) {
    const int step = 255 / (levels - 1);
    switch (dither) {
    case Dither::ordered:
        return pack_levels(image, [step](int x, int y, int value) {
            return (value + bayer[y % 4][x % 4] * step / 16) / step * step / level_step;
        });
    case Dither::floyd_steinberg:
        return diffuse(image, floyd_steinberg_shares, step);
    case Dither::atkinson:
        return diffuse(image, atkinson_shares, step);
    case Dither::none:
        break;
    }
    return pack_levels(image, [levels, step](int, int, int value) {
        return value * levels / 256 * step / level_step;
    });
}

} // namespace ssd1327
