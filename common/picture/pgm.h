// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "common/picture/gray_image.h"
#include "common/program/input.h"

namespace ssd1327 {

inline constexpr int largest_frame_side = 8192;

struct PgmFrame {
    GrayImage image;
    std::string comment; ///< The header's last comment, without the "#".
};

/// The next binary PGM (P5) of a series, or nothing at the end. Throws Failure for a bad header or
/// a frame that is cut short.
std::optional<PgmFrame> read_pgm(Input& input);

/// Exactly `count` bytes of a frame, or a Failure that says how many there were.
std::string read_pixels(Input& input, std::size_t count);

} // namespace ssd1327
