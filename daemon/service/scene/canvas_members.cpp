// SPDX-License-Identifier: MIT
#include "base/names.h"
#include "service/scene/members.h"

namespace ssd1327d {
namespace {

using ssd1327::max_level;
using ssd1327::Point;
using ssd1327::Rect;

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

// Each of these checks its arguments before it changes a pixel, and returns its price.

work::Units show_text(Canvas& canvas, std::string_view text) {
    canvas.show_text(text);
    return work::blend(canvas.pixels());
}

work::Units draw_text(Canvas& canvas, Point origin, std::string_view text,
                      const OptionList& options) {
    return work::blend(canvas.pixels_in(canvas.draw_text(origin, text, options)));
}

work::Units fill_rect(Canvas& canvas, Rect box, int level) {
    draw::fill(canvas.frame, checked(box), in_range("level", level, 0, max_level));
    return work::fill(canvas.pixels_in(box));
}

work::Units set_pixel(Canvas& canvas, Point pixel, int level) {
    return fill_rect(canvas, {pixel.x, pixel.y, 1, 1}, level);
}

work::Units draw_line(Canvas& canvas, Point from, Point to, const OptionList& options) {
    const draw::Pen pen = canvas.read_pen(options);
    draw::line(canvas.frame, from, to, pen);
    return pen.antialias.value_or(false) || pen.thickness > 1
               ? work::blend(canvas.pixels())
               : work::thin_line(canvas.frame.size());
}

work::Units draw_rect(Canvas& canvas, Rect box, const OptionList& options) {
    const draw::Pen pen = canvas.read_pen(options);
    draw::rectangle(canvas.frame, checked(box), pen);
    return (pen.radius > 0 ? work::curved_shape : work::rectangle)(canvas.pixels_in(box));
}

work::Units draw_ellipse(Canvas& canvas, Rect box, const OptionList& options) {
    draw::ellipse(canvas.frame, checked(box), canvas.read_pen(options));
    return work::curved_shape(canvas.pixels_in(box));
}

work::Units draw_arc(Canvas& canvas, Rect box, int from, int to, const OptionList& options) {
    const std::int64_t rise = std::int64_t{to} - from;
    const std::int64_t part = (rise % 360 + 360) % 360;
    const bool full = rise >= 360 || (part == 0 && rise != 0);
    draw::arc(canvas.frame, checked(box), (from % 360 + 360) % 360,
              full ? 360 : static_cast<double>(part), canvas.read_pen(options));
    return work::curved_shape(canvas.pixels_in(box));
}

work::Units draw_polygon(Canvas& canvas, std::span<const int> xy, const OptionList& options) {
    canvas.meter.admit(xy.size_bytes() / 2);
    if (xy.size() > 2 * limits::polygon_points) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "the polygon has {} points, but the limit is {}", (xy.size() + 1) / 2,
                        limits::polygon_points);
    }
    if (xy.size() < 6 || xy.size() % 2 != 0) {
        throw CallError(CallError::Kind::invalid_args,
                        "the polygon has {} numbers, but needs x and y of three or more points",
                        xy.size());
    }
    std::vector<Point> corners;
    for (std::size_t i = 0; i < xy.size(); i += 2) {
        corners.push_back({xy[i], xy[i + 1]});
    }
    draw::polygon(canvas.frame, corners, canvas.read_pen(options));
    return work::polygon(std::ssize(corners), canvas.frame.size());
}

work::Units blit(Canvas& canvas, Rect box, std::string_view format_name,
                 std::span<const std::uint8_t> pixels) {
    const draw::PixelFormat format = value_of(pixel_formats, "the format", format_name);
    const std::uint64_t row = row_bytes(format, checked(box).width);
    if (pixels.size() != row * box.height) {
        throw CallError(CallError::Kind::invalid_args,
                        "{}x{} pixels of {} take {} bytes ({} a row), but there are {}", box.width,
                        box.height, ssd1327::trim(format_name), row * box.height, row,
                        pixels.size());
    }
    draw::blit(canvas.frame, box, format, pixels);
    return work::blit(canvas.pixels_in(box));
}

} // namespace

std::vector<Member> canvas_members(SceneModel& scene, Callers& callers,
                                   const OpenFrames& open_frames) {
    const auto drawing = [&]<typename... Args>(const char* name, const char* argument_names,
                                               work::Units (*paint)(Canvas&, Args...)) {
        const auto run = [&scene, &callers, paint](Call& call, Args... arguments) {
            scene.draw(callers.identify_for_canvas(call), call.layer,
                       [&](Canvas& canvas) { return paint(canvas, arguments...); });
        };
        return method(name, argument_names, run).allowed_in_batch();
    };
    return {
        property("Width", [](const Layer& layer) { return layer.size().width; }),
        property("Height", [](const Layer& layer) { return layer.size().height; }),
        method("Clear", "",
               [&](Call& call) { scene.clear(callers.identify_for_canvas(call), call.layer); })
            .allowed_in_batch(),
        drawing("ShowText", "text", show_text),
        drawing("DrawText", "x y text options", draw_text),
        drawing("SetPixel", "x y level", set_pixel),
        drawing("FillRect", "x y width height level", fill_rect),
        drawing("DrawLine", "x0 y0 x1 y1 options", draw_line),
        drawing("DrawRect", "x y width height options", draw_rect),
        drawing("DrawEllipse", "x y width height options", draw_ellipse),
        drawing("DrawArc", "x y width height from to options", draw_arc),
        drawing("DrawPolygon", "xy options", draw_polygon),
        drawing("Blit", "x y width height format pixels", blit),
        method("OpenFrames", "socket",
               [&, open_frames](Call& call) {
                   return open_frames(callers.identify(call), call.layer);
               }),
        method("MeasureText", "text options width height",
               [&](Call& call, std::string_view text, const OptionList& options) {
                   const ssd1327::Size size = scene.measure(call.layer, text, options);
                   return std::tuple(size.width, size.height);
               }),
        method("Begin", "",
               [&](Call& call) { scene.begin(callers.identify_for_canvas(call), call.layer); }),
        method("Commit", "",
               [&](Call& call) { scene.commit(callers.identify_for_canvas(call), call.layer); }),
    };
}

} // namespace ssd1327d
