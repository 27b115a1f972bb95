// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <vector>

#include "common/picture/gray_image.h"

namespace ssd1327 {

enum class Dither {
    none,            ///< As Blit's gray8 does: the value divided by 16.
    ordered,         ///< Pixels that stay the same between frames keep their level.
    floyd_steinberg, ///< The finest pattern, for still pictures.
    atkinson,        ///< Drops a quarter of the error, which keeps flat areas clean.
};

/// Reduces to 16 or 2 levels, packed as gray4. With every method, an image that has only the
/// panel's own levels stays exactly the same.
std::vector<std::uint8_t> to_gray4(const GrayImage& image, Dither dither, int levels = 16);

} // namespace ssd1327
