// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <cstdint>
#include <span>
#include <vector>

namespace ssd1327 {

/// One byte a pixel, from 0 to 255, with no padding. The panel's level N is the value 17 × N.
struct GrayImage {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;

    /// From a screenshot's or a Frame's bytes. Throws Failure if their number does not fit.
    static GrayImage from_gray4(int width, int height, std::span<const std::uint8_t> gray4);

    std::uint8_t at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }

    /// Each pixel becomes a square of this size.
    GrayImage enlarged(int factor) const;
    /// Each square of this size becomes one pixel with its mean value.
    GrayImage reduced(int factor) const;
    /// Scaled down to fit this size, with its proportions kept, and centred on black.
    GrayImage fitted(client::Extent size) const;

    friend bool operator==(const GrayImage&, const GrayImage&) = default;
};

GrayImage take_screenshot(client::Display& display);

} // namespace ssd1327
