// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <string_view>
#include <vector>

#include "common/picture/gray_image.h"
#include "common/program/input.h"

namespace ssd1327 {

struct ImageRequest {
    client::Extent size;
    std::string_view scaling = "fit"; ///< fit, fill, stretch or unscaled.
    int background = 0;               ///< The level behind and around the image.
    /// plain, invert, or auto: invert only a dark drawing on a clear ground.
    std::string_view colours = "auto";
    bool still = false; ///< Only an animation's first frame.
};

struct TimedImage {
    GrayImage image;
    std::chrono::milliseconds time{};
    bool blocks = false;     ///< It was enlarged with sharp edges, as suits a sprite.
    bool unplayable = false; ///< The file has more frames, which its loader cannot give.
};

/// All frames of an image file, at least one, each upright and of the size asked for. Throws
/// Failure for a file that is damaged, too large or not an image.
///
/// The program ssd1327-decode does the work. So the other verbs start without loading GLib, and a
/// bad file that crashes or hangs the decoder gives an error message.
std::vector<TimedImage> decode_image(const Input& file, const ImageRequest& request);

} // namespace ssd1327
