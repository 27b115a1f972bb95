// SPDX-License-Identifier: MIT
#include "scene/canvas.h"

#include "common/text/text.h"
#include "scene/input.h"
#include "scene/text_options.h"

namespace ssd1327d {
namespace {

constexpr Option background_option{Option::text, "background", "LEVEL",
                                   "Fill the text's box first"};
constexpr Option width_option{Option::text, "width", "PIXELS",
                              "The box's width, at which lines wrap"};
constexpr Option height_option{Option::text, "height", "PIXELS",
                               "The box's height; what does not fit ends in an ellipsis"};
constexpr Option wrap_option{Option::text, "wrap", "[=FLAG]",
                             "Break long lines; on if --width is given"};
constexpr Option fill_option{Option::shape, "fill", "[=LEVEL]",
                             "Fill the shape, with the outline's level or this one"};
constexpr Option thickness_option{Option::shape, "thickness", "PIXELS", "Of the outline; 1"};
constexpr Option radius_option{Option::shape, "radius", "PIXELS", "Of a rectangle's corners; 0"};
constexpr Option antialias_option{Option::text | Option::shape, "antialias", "[=FLAG]",
                                  "Smooth edges; on for large text, curves and thick lines"};

using ssd1327::max_level;
using ssd1327::Rect;

/// Reads an option that is a level, or a flag that chooses between `usual` and none.
std::optional<int> read_paint(OptionReader& options, const Option& option, int usual) {
    const auto value = options.text(option);
    if (!value || ssd1327::lowercase(ssd1327::trim(*value)) == "none") {
        return std::nullopt;
    }
    if (const auto level = parse_integer(*value); level >= 0 && level <= max_level) {
        return level;
    }
    const auto wanted = parse_flag(*value);
    if (!wanted) {
        options.refuse(option, "a level from 0 to 15, true or false");
    }
    return *wanted ? std::optional(usual) : std::nullopt;
}

struct TextOptions {
    draw::TextStyle style;
    int level = max_level;
    std::optional<int> background;
    bool boxed = false; ///< The client gave the width; it is not just the place to wrap.
};

TextOptions read_text_options(const OptionList& list, std::int64_t room) {
    OptionReader options(list);
    TextOptions lettering;
    draw::TextStyle& style = lettering.style;
    FontChoice font = read_font(options);
    style.font = std::move(font.name);
    style.size = font.size.value_or(style.size);
    lettering.level = read_level(options);
    lettering.background = read_paint(options, background_option, 0);
    style.width = options.integer(width_option, 0);
    style.height = options.integer(height_option, 0);
    style.align = read_align(options).value_or(draw::Align::left);
    lettering.boxed = style.width.has_value();
    if (options.flag(wrap_option).value_or(lettering.boxed)) {
        style.wrap = draw::Wrap::anywhere;
        style.width = style.width.value_or(std::clamp<std::int64_t>(room, 0, INT_MAX));
    }
    style.antialias = options.flag(antialias_option);
    options.finish();
    return lettering;
}

} // namespace

work::Count Canvas::pixels_in(Rect box) {
    const Rect part = intersect(box, Rect::of(frame.size()));
    changed = box.empty() ? changed : part;
    return work::Count{part.width} * part.height;
}

void Canvas::clear() {
    draw::fill(frame, Rect::of(frame.size()), 0);
    cleared = true;
}

void Canvas::show_text(std::string_view text) {
    meter.admit(text.size());
    check_text("the text", text);
    const std::string clean = clean_text(text);
    const auto fitted = fit_text(typesetter, ssd1327::trim(clean), safe_region, limits::font_size);
    clear();
    fitted.paint(frame, max_level);
    shows_text = true;
}

Rect Canvas::draw_text(ssd1327::Point origin, std::string_view text, const OptionList& options) {
    meter.admit(text.size());
    check_text("the text", text);
    const auto [style, level, background, boxed] =
        read_text_options(options, std::int64_t{frame.width()} - origin.x);
    const draw::TextBlock block = typesetter.set(clean_text(text), style);
    const Rect box{origin.x, origin.y, style.width.value_or(block.size().width),
                   style.height.value_or(block.size().height)};
    if (background) {
        draw::fill(frame, box, *background);
    }
    // A glyph may stick out of the box, but not in a direction for which the client gave a size.
    const Rect clip{boxed ? box.x : 0, style.height ? box.y : 0, boxed ? box.width : frame.width(),
                    style.height ? box.height : frame.height()};
    block.paint(frame, origin, level, clip);
    return box;
}

ssd1327::Size measure_text(std::string_view text, const OptionList& options, int canvas_width,
                           draw::Typesetter& typesetter) {
    check_text("the text", text);
    return typesetter.set(clean_text(text), read_text_options(options, canvas_width).style).size();
}

draw::Pen read_pen(const OptionList& list) {
    OptionReader options(list);
    draw::Pen pen;
    pen.level = read_level(options);
    pen.fill = read_paint(options, fill_option, pen.level);
    pen.thickness = options.integer(thickness_option, 1).value_or(1);
    pen.radius = options.integer(radius_option, 0).value_or(0);
    pen.antialias = options.flag(antialias_option);
    options.finish();
    return pen;
}

} // namespace ssd1327d
