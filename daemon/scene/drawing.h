// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <variant>

#include "scene/draw/fit.h"
#include "scene/options.h"

namespace ssd1327d {

/// The drawing calls of a canvas, with their arguments as a client gave them: unchecked, and valid
/// only during the call. dbus/io.ssd1327.Canvas1.xml says what each means.
namespace canvas {

using ssd1327::Point;
using ssd1327::Rect;

struct Clear {};
struct ShowText {
    std::string_view text;
};
struct DrawText {
    Point origin;
    std::string_view text;
    OptionList options;
};
struct SetPixel {
    Point pixel;
    int level;
};
struct FillRect {
    Rect box;
    int level;
};
struct DrawLine {
    Point from;
    Point to;
    OptionList options;
};
struct DrawRect {
    Rect box;
    OptionList options;
};
struct DrawEllipse {
    Rect box;
    OptionList options;
};
struct DrawArc {
    Rect box;
    int from;
    int to;
    OptionList options;
};
struct DrawPolygon {
    std::span<const std::int32_t> xy;
    OptionList options;
};
struct Blit {
    Rect box;
    std::string_view format;
    std::span<const std::uint8_t> pixels;
};

using Drawing = std::variant<Clear, ShowText, DrawText, SetPixel, FillRect, DrawLine, DrawRect,
                             DrawEllipse, DrawArc, DrawPolygon, Blit>;

/// Checks the arguments and draws, or throws CallError before a pixel has changed. ShowText fills
/// `region`. Returns the work done beside the typesetter's, in the units of limits::batch_work.
std::int64_t apply(const Drawing& drawing, ssd1327::Frame& frame, draw::Typesetter& typesetter,
                   const draw::TextRegion& region);

/// The size of the text that DrawText would draw at the left edge of a canvas of this width.
ssd1327::Size measure(std::string_view text, const OptionList& options, int canvas_width,
                      draw::Typesetter& typesetter);

} // namespace canvas
} // namespace ssd1327d
