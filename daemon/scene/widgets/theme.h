// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/schema/scale.h"
#include "scene/draw/typesetter.h"
#include "scene/options.h"
#include "scene/widgets/rooms.h"

namespace ssd1327d {

using schema::dash;
using schema::Scale;

/// The look that all widgets share. A value is bright, a caption dim, and a track or rule faint.
/// Captions are of one size, and everything keeps the same distance from the layer's sides, so that
/// widgets in a column line up.
struct Theme {
    /// Reads `level`, `font`, `size`, `label` and `icon`.
    explicit Theme(const OptionValues& options);

    static constexpr int caption_size = 10;
    static constexpr int caption_height = 12;
    static constexpr int gap = 4; ///< Between neighbours in a row.

    /// The layer without its padding, which also leaves room for the pixel shift.
    static ssd1327::Rect content(ssd1327::Size size);

    /// From the size of the content to that of its layer, and back.
    static int padded(int height) { return height + (height <= 16 ? 2 : 4); }
    static int padded_width(int width) { return width + 4; }
    static int content_width(int width) { return std::max(width - 4, 1); }

    /// Of a row in a heading or a list, and of a layer that holds one line and its descenders.
    static int row_height(int size) { return size + size / 5; }
    static int one_line_height(int size) { return std::max(size + 2, size * 4 / 3 - 1); }

    /// The height of capitals and figures.
    static int cap_height(int size) { return (size * 73 + 50) / 100; }

    /// Of the icon beside letters of this size. At 12 its strokes are one pixel wide, and below
    /// that it is hard to make out.
    static int icon_side(int size) {
        return size < 9 ? size + 2 : std::max((size * 7 / 6 + 1) / 2 * 2, 12);
    }

    /// The width that it takes with the gap after it; 0 if the name is empty.
    static int icon_room(std::string_view icon, int size) {
        return icon.empty() ? 0 : icon_side(size) + 1;
    }

    bool has_caption() const { return !label.empty() || !icon.empty(); }

    /// Of the icon and the label in one line.
    int caption_width(draw::Typesetter& typesetter, int size) const;

    /// For a widget whose icon goes before its text if there is no label: removes and returns that.
    std::string take_lone_icon() { return label.empty() ? std::exchange(icon, {}) : ""; }

    int dim() const { return (bright * 3 + 4) / 5; }
    int faint() const { return (bright + 4) / 5; }

    draw::TextStyle style(int size) const { return {.font = font.name, .size = size}; }

    /// The size that was asked for, or else the largest at which a line's capitals fit the box.
    int size_to_fit(draw::Typesetter& typesetter, std::string_view line, ssd1327::Size box,
                    std::string_view icon_before = {}) const;

    /// A number's figures, or else a shorter form that fits the width. They are never cut, since
    /// the start of a number is another number.
    std::string figures_to_fit(draw::Typesetter& typesetter, const Scale& scale,
                               std::optional<double> value, int size, int width) const;

    /// The font's size for a text at that step. One that was asked for ends the steps where
    /// other texts would outgrow it.
    std::optional<int> size_for(const Rooms& rooms) const;

    /// The room for this content, with the option `size` unless a size was asked for.
    Room room(Form form, ssd1327::Size content, int size) const;

    int bright;
    FontChoice font;
    std::string label;
    std::string icon;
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

    /// The same with an icon before the line, if its name is not empty.
    void write_with_icon(std::string_view icon, std::string_view line, ssd1327::Rect box, int size,
                         int level, draw::Align align = draw::Align::left) const;

    /// Makes an area faint. On two levels it gets dots, of which the lowest are in its last row.
    void shade(ssd1327::Rect area) const;
};

/// Takes `height` rows from the top of `area`, and returns them.
ssd1327::Rect take_top(ssd1327::Rect& area, int height);

} // namespace ssd1327d
