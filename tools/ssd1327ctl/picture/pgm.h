// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "base/input.h"
#include "picture/gray_image.h"

namespace ssd1327ctl {

struct PgmFrame {
    GrayImage image;
    std::string comment; ///< The header's last comment, without the "#".
};

/// The next binary PGM (P5) of a series, or nothing at the end. Throws Failure for a bad header, a
/// frame that is cut short, or one larger than `limit`.
std::optional<PgmFrame> read_pgm(Input& input, ssd1327::client::Extent limit);

/// Exactly `count` bytes of a frame, or a Failure that says how many there were.
std::string read_pixels(Input& input, std::size_t count);

/// Throws Failure if a frame of this size is larger than `limit`.
void check_frame_size(ssd1327::client::Extent size, ssd1327::client::Extent limit);

} // namespace ssd1327ctl
