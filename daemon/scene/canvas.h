// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include "scene/draw/fit.h"
#include "scene/draw/shapes.h"
#include "scene/options.h"

namespace ssd1327d {

/// What a drawing call draws on. Its functions take a client's unchecked arguments, and throw
/// CallError before they change a pixel.
struct Canvas {
    ssd1327::Frame& frame;
    draw::Typesetter& typesetter;
    work::Meter& meter;
    draw::TextRegion safe_region; ///< What show_text() fills.
    bool cleared = false;         ///< Nothing is left of the earlier picture.
    bool shows_text = false;      ///< show_text() was called.
    ssd1327::Rect changed = ssd1327::Rect::of(frame.size());

    work::Count pixels() const { return work::Count{frame.width()} * frame.height(); }

    /// For the price of a call that draws only in this box. It also narrows `changed` to the box.
    work::Count pixels_in(ssd1327::Rect box);

    void clear();
    void show_text(std::string_view text);

    /// Reads the options of a shape.
    draw::Pen read_pen(const OptionList& list) const;

    /// Returns the text's box.
    ssd1327::Rect draw_text(ssd1327::Point origin, std::string_view text,
                            const OptionList& options);
};

/// The size of the text that DrawText would draw at the left edge of a canvas of this width.
ssd1327::Size measure_text(std::string_view text, const OptionList& options, int canvas_width,
                           draw::Typesetter& typesetter);

} // namespace ssd1327d
