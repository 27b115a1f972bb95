// SPDX-License-Identifier: MIT
#include "scene/drawing.h"

#include "base/names.h"
#include "common/text.h"
#include "scene/draw/shapes.h"
#include "scene/input.h"
#include "scene/text_options.h"

namespace ssd1327d::canvas {
namespace {

using ssd1327::max_level;

constexpr auto pixel_formats = std::to_array<Named<draw::PixelFormat>>({
    {"gray4", draw::PixelFormat::gray4},
    {"gray8", draw::PixelFormat::gray8},
    {"mono1", draw::PixelFormat::mono1},
});

Rect checked(Rect box) {
    if (box.width < 0 || box.height < 0) {
        throw CallError(CallError::Kind::invalid_args,
                        "the size is {}x{}, but must not be negative", box.width, box.height);
    }
    return box;
}

/// Reads an option that is a level, or a flag that chooses between `usual` and none.
std::optional<int> read_paint(OptionReader& options, std::string_view name, int usual) {
    const auto value = options.text(name);
    if (!value || ssd1327::lowercase(ssd1327::trim(*value)) == "none") {
        return std::nullopt;
    }
    if (const auto level = parse_integer(*value); level >= 0 && level <= max_level) {
        return level;
    }
    const auto wanted = parse_flag(*value);
    if (!wanted) {
        options.refuse(name, "a level from 0 to 15, true or false");
    }
    return *wanted ? std::optional(usual) : std::nullopt;
}

draw::Pen read_pen(const OptionList& list) {
    OptionReader options(list);
    draw::Pen pen;
    pen.level = read_level(options);
    pen.fill = read_paint(options, "fill", pen.level);
    pen.thickness = options.integer("thickness", 1).value_or(1);
    pen.radius = options.integer("radius", 0).value_or(0);
    pen.antialias = options.flag("antialias");
    options.finish();
    return pen;
}

struct Lettering {
    draw::TextStyle style;
    int level = max_level;
    std::optional<int> background;
    bool boxed = false; ///< The width is the client's, not just the place to wrap.
};

Lettering read_lettering(const OptionList& list, std::int64_t room) {
    OptionReader options(list);
    Lettering lettering;
    draw::TextStyle& style = lettering.style;
    FontChoice font = read_font(options);
    style.font = std::move(font.name);
    style.size = font.size.value_or(style.size);
    lettering.level = read_level(options);
    lettering.background = read_paint(options, "background", 0);
    style.width = options.integer("width", 0);
    style.height = options.integer("height", 0);
    style.align = read_align(options).value_or(draw::Align::left);
    lettering.boxed = style.width.has_value();
    if (options.flag("wrap").value_or(lettering.boxed)) {
        style.wrap = draw::Wrap::anywhere;
        style.width = style.width.value_or(std::clamp<std::int64_t>(room, 0, INT_MAX));
    }
    style.antialias = options.flag("antialias");
    options.finish();
    return lettering;
}

/// Each call returns its work.
struct Draughtsman {
    ssd1327::Frame& frame;
    draw::Typesetter& typesetter;
    const draw::TextRegion& region;

    Rect whole() const { return Rect::of(frame.size()); }

    std::int64_t pixels_in(Rect box) const {
        const Rect part = intersect(box, whole());
        return std::int64_t{part.width} * part.height;
    }

    std::int64_t work_to_copy(Rect box) const { return pixels_in(box) / 2048; }
    std::int64_t work_to_blend(Rect box) const { return 10 + pixels_in(box) / 128; }

    std::int64_t operator()(const Clear&) const {
        draw::fill(frame, whole(), 0);
        return work_to_copy(whole());
    }

    std::int64_t operator()(const ShowText& call) const {
        check_text("the text", call.text);
        const std::string text = clean_text(call.text);
        const auto fitted = fit_text(typesetter, ssd1327::trim(text), region, limits::font_size);
        draw::fill(frame, whole(), 0);
        fitted.paint(frame, max_level);
        return work_to_blend(whole());
    }

    std::int64_t operator()(const DrawText& call) const {
        check_text("the text", call.text);
        const auto [style, level, background, boxed] =
            read_lettering(call.options, std::int64_t{frame.width()} - call.origin.x);
        const draw::TextBlock block = typesetter.set(clean_text(call.text), style);
        const Rect box{call.origin.x, call.origin.y, style.width.value_or(block.size().width),
                       style.height.value_or(block.size().height)};
        if (background) {
            draw::fill(frame, box, *background);
        }
        // A glyph may overhang the box, but not in a direction in which the client has sized it.
        const Rect clip{boxed ? box.x : 0, style.height ? box.y : 0,
                        boxed ? box.width : frame.width(),
                        style.height ? box.height : frame.height()};
        block.paint(frame, call.origin, level, clip);
        return work_to_blend(box);
    }

    std::int64_t operator()(const SetPixel& call) const {
        return (*this)(FillRect{{call.pixel.x, call.pixel.y, 1, 1}, call.level});
    }

    std::int64_t operator()(const FillRect& call) const {
        draw::fill(frame, checked(call.box), in_range("level", call.level, 0, max_level));
        return work_to_copy(call.box);
    }

    std::int64_t operator()(const DrawLine& call) const {
        const draw::Pen pen = read_pen(call.options);
        draw::line(frame, call.from, call.to, pen);
        return pen.antialias.value_or(false) || pen.thickness > 1
                   ? work_to_blend(whole())
                   : (frame.width() + frame.height()) / 128;
    }

    std::int64_t operator()(const DrawRect& call) const {
        const draw::Pen pen = read_pen(call.options);
        draw::rectangle(frame, checked(call.box), pen);
        return pen.radius > 0 ? 2 * work_to_blend(call.box) : 5 * work_to_copy(call.box);
    }

    std::int64_t operator()(const DrawEllipse& call) const {
        draw::ellipse(frame, checked(call.box), read_pen(call.options));
        return 2 * work_to_blend(call.box);
    }

    std::int64_t operator()(const DrawArc& call) const {
        const std::int64_t rise = std::int64_t{call.to} - call.from;
        const std::int64_t part = (rise % 360 + 360) % 360;
        const bool full = rise >= 360 || (part == 0 && rise != 0);
        draw::arc(frame, checked(call.box), (call.from % 360 + 360) % 360,
                  full ? 360 : static_cast<double>(part), read_pen(call.options));
        return 2 * work_to_blend(call.box);
    }

    std::int64_t operator()(const DrawPolygon& call) const {
        if (call.xy.size() > 2 * limits::polygon_points) {
            throw CallError(CallError::Kind::limit_exceeded,
                            "the polygon has {} points, but the limit is {}",
                            (call.xy.size() + 1) / 2, limits::polygon_points);
        }
        if (call.xy.size() < 6 || call.xy.size() % 2 != 0) {
            throw CallError(CallError::Kind::invalid_args,
                            "the polygon has {} numbers, but needs x and y of three or more points",
                            call.xy.size());
        }
        std::vector<Point> corners;
        for (std::size_t i = 0; i < call.xy.size(); i += 2) {
            corners.push_back({call.xy[i], call.xy[i + 1]});
        }
        draw::polygon(frame, corners, read_pen(call.options));
        return 2 * work_to_blend(whole()) + std::ssize(corners) * (8 + frame.height() / 16);
    }

    std::int64_t operator()(const Blit& call) const {
        const Rect box = checked(call.box);
        const draw::PixelFormat format = value_of(pixel_formats, "the format", call.format);
        const std::uint64_t row = row_bytes(format, box.width);
        if (call.pixels.size() != row * box.height) {
            throw CallError(CallError::Kind::invalid_args,
                            "{}x{} pixels of {} take {} bytes ({} a row), but there are {}",
                            box.width, box.height, ssd1327::trim(call.format), row * box.height,
                            row, call.pixels.size());
        }
        draw::blit(frame, box, format, call.pixels);
        return pixels_in(box) / 256;
    }
};

} // namespace

std::int64_t apply(const Drawing& drawing, ssd1327::Frame& frame, draw::Typesetter& typesetter,
                   const draw::TextRegion& region) {
    return std::visit(Draughtsman{frame, typesetter, region}, drawing);
}

ssd1327::Size measure(std::string_view text, const OptionList& options, int canvas_width,
                      draw::Typesetter& typesetter) {
    check_text("the text", text);
    return typesetter.set(clean_text(text), read_lettering(options, canvas_width).style).size();
}

} // namespace ssd1327d::canvas
