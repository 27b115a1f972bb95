// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/text_options.h"

namespace ssd1327d {

/// The look that all widgets share. A value is bright, a caption dim, and a track or rule faint.
/// Captions are of one size, and everything keeps the same distance from the layer's sides, so that
/// widgets in a column line up.
struct Theme {
    /// Reads `level`, `font`, `size` and `label`.
    explicit Theme(OptionReader& options);

    static constexpr int caption_size = 10;
    static constexpr int caption_height = 12;
    static constexpr const char* dash = "–"; ///< Stands for a missing reading.
    static constexpr int gap = 4;            ///< Between neighbours in a row.

    /// The layer without its padding, which also leaves room for the pixel shift.
    static ssd1327::Rect content(ssd1327::Size size);

    /// The height of capitals and figures.
    static int cap_height(int size) { return (size * 73 + 50) / 100; }

    int dim() const { return (bright * 3 + 4) / 5; }
    int faint() const { return (bright + 4) / 5; }

    draw::TextStyle style(int size) const { return {.font = font.name, .size = size}; }

    /// The size that was asked for, or else the largest at which a line's capitals fit the box.
    int size_to_fit(draw::Typesetter& typesetter, std::string_view line, ssd1327::Size box) const;

    int bright;
    FontChoice font;
    std::string label;
};

/// Writes single lines in a theme on one frame.
struct LineWriter {
    ssd1327::Frame& frame;
    draw::Typesetter& typesetter;
    const Theme& theme;

    /// Centres the capitals in the box's height, so that the line stays put whatever its letters,
    /// and shortens it to the box's width. Returns the width that it took.
    int write(std::string_view line, ssd1327::Rect box, int size, int level,
              draw::Align align = draw::Align::left) const;

    /// The label on the left, and figures on the right, which go first if there is too little room.
    void heading(ssd1327::Rect row, std::string_view figures, int size) const;
};

/// Takes `height` rows from the top of `area`, and returns them.
ssd1327::Rect take_top(ssd1327::Rect& area, int height);

/// An empty text has no lines.
std::vector<std::string_view> lines_of(std::string_view text);

} // namespace ssd1327d
