// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "scene/draw/typesetter.h"

namespace ssd1327d::draw {

inline constexpr int smallest_readable_size = 8;

/// The largest font size up to `largest` for which `fits` holds, if there is a readable one. The
/// sizes come from a short ladder, so that few fonts are ever loaded.
std::optional<int> largest_size(int largest, const std::function<bool(int)>& fits);

/// Where text may go: within `box`, and within the circle that fills `disc` if there is one.
struct TextRegion {
    Rect box;
    std::optional<Rect> disc;
};

struct FittedText {
    TextBlock block;
    Point origin;
    Rect ink;
    Rect clip;

    void paint(Frame& frame, int level) const { block.paint(frame, origin, level, clip); }
};

/// Wrapped, centred and as large as fits. Words are broken only if no readable size holds them,
/// and what no readable size holds at all ends in an ellipsis.
FittedText fit_text(Typesetter& typesetter, std::string_view text, const TextRegion& region,
                    int largest);

} // namespace ssd1327d::draw
