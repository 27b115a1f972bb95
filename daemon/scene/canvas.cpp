// SPDX-License-Identifier: MIT
#include "scene/canvas.h"

#include "base/call_error.h"
#include "common/text/text.h"

namespace ssd1327d {
namespace {

using ssd1327::max_level;
using ssd1327::Rect;

struct TextOptions {
    draw::TextStyle style;
    int level = max_level;
    std::optional<int> background;
    bool boxed = false; ///< The client gave the width; it is not just the place to wrap.
};

TextOptions read_text_options(const OptionList& list, std::int64_t room) {
    const OptionValues options(list, schema::use::draw_text);
    TextOptions lettering;
    draw::TextStyle& style = lettering.style;
    FontChoice font(options);
    style.font = std::move(font.name);
    style.size = font.size.value_or(style.size);
    lettering.level = *options.integer("level");
    lettering.background = options.paint("background", 0);
    style.width = options.integer("width");
    style.height = options.integer("height");
    style.align = options.choice<draw::Align>("align").value_or(draw::Align::left);
    lettering.boxed = style.width.has_value();
    if (options.flag("wrap").value_or(lettering.boxed)) {
        style.wrap = draw::Wrap::anywhere;
        style.width = style.width.value_or(std::clamp<std::int64_t>(room, 0, INT_MAX));
    }
    style.antialias = options.flag("antialias");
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

draw::Pen Canvas::read_pen(const OptionList& list) const {
    const OptionValues options(list, schema::use::draw_shape);
    draw::Pen pen;
    pen.level = *options.integer("level");
    pen.fill = options.paint("fill", pen.level);
    pen.thickness = options.integer("thickness").value_or(1);
    pen.radius = *options.integer("radius");
    pen.antialias = options.flag("antialias");
    if (!pen.antialias && typesetter.two_levels()) {
        pen.antialias = false; // A thin curve would have gaps.
    }
    return pen;
}

} // namespace ssd1327d
