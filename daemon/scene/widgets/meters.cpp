// SPDX-License-Identifier: MIT
#include <cmath>

#include "scene/draw/shapes.h"
#include "scene/widgets/scale.h"
#include "scene/widgets/theme.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

/// One number on a scale. A bar and a gauge differ only in the function that paints it.
class Meter final : public Widget {
public:
    using Face = void (*)(const LineWriter&, const Scale&, std::optional<double>);

    Meter(OptionReader& options, Face face)
        : theme_(options), scale_(options, Scale::Ends::percent), face_(face) {}

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<Meter>(*this);
        next->value_ = next->scale_.read(value, typesetter.warnings());
        next->text_ = value;
        return next;
    }

    std::string state() const override { return text_; }
    std::size_t bytes() const override { return text_.size(); }
    const char* missing_value() const override { return Theme::dash; }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        face_({frame, typesetter, theme_}, scale_, value_);
        return std::nullopt;
    }

private:
    Theme theme_;
    Scale scale_;
    Face face_;
    std::optional<double> value_;
    std::string text_; ///< As it was given, to be read again under new options.
};

void paint_track(const LineWriter& out, ssd1327::Rect track, double share) {
    if (track.empty()) {
        return;
    }
    const auto lit = static_cast<int>(std::lround(share * track.width));
    draw::fill(out.frame, track, out.theme.faint());
    draw::fill(out.frame, {track.x, track.y, lit, track.height}, out.theme.bright);
    if (track.height >= 4) {
        for (const int x : {track.x, track.right() - 1}) {
            for (const int y : {track.y, track.bottom() - 1}) {
                out.frame.set(x, y, out.frame.at(x, y) / 3);
            }
        }
    }
}

// A bar is what changes most often, and on I2C each changed byte costs 22.5 µs. So the track is
// thin, and the figures are small and stay in their places: two of them are 42 bytes.
void paint_bar(const LineWriter& out, const Scale& scale, std::optional<double> value) {
    constexpr int thickness = 4;
    const Theme& theme = out.theme;
    const int size = theme.font.size.value_or(Theme::caption_size);
    const int row_height = size + size / 5;
    ssd1327::Rect area = Theme::content(out.frame.size());

    if (theme.label.empty() && !scale.shows_figures) {
        paint_track(out, area, scale.share(value));
        return;
    }
    if (area.height >= row_height + thickness) {
        take_top(area, (area.height - row_height - thickness) / 2);
        out.heading(take_top(area, row_height), scale.figures(value), size);
        paint_track(out, take_top(area, thickness), scale.share(value));
        return;
    }
    if (scale.shows_figures) {
        out.write(scale.figures(value), area, size, theme.bright, draw::Align::right);
        const int widest = out.typesetter.width_of(scale.widest_figures(), theme.style(size));
        area.width = std::max(area.width - widest - Theme::gap, 0);
    }
    if (!theme.label.empty()) {
        // A fixed column, so that the tracks of bars above each other line up.
        const int column = std::clamp(3 * size + 2, area.width * 2 / 5, area.width * 2 / 3);
        out.write(theme.label, {area.x, area.y, column - 2, area.height}, size, theme.dim());
        area.x += column;
        area.width -= column;
    }
    take_top(area, std::max(area.height - thickness, 0) / 2);
    paint_track(out, take_top(area, thickness), scale.share(value));
}

// Three quarters of a ring, with the figures in the middle and the label in the opening.
void paint_gauge(const LineWriter& out, const Scale& scale, std::optional<double> value) {
    constexpr double start = 135;
    constexpr double sweep = 270;
    const Theme& theme = out.theme;
    const ssd1327::Rect area = Theme::content(out.frame.size());

    // The ring ends 85% of the way down its circle; a label reaches below that.
    const int foot = theme.label.empty() ? 0 : Theme::caption_height;
    const int diameter = std::clamp((area.height - foot) * 100 / 86, 0, area.width);
    const int ring_height = diameter * 86 / 100;
    const ssd1327::Rect circle{area.x + (area.width - diameter) / 2,
                               area.y + (area.height - ring_height - foot) / 2, diameter, diameter};
    const int thickness = std::max(diameter / 12, 2);
    const double lit = sweep * scale.share(value);
    draw::arc(out.frame, circle, start, sweep, {.level = theme.faint(), .thickness = thickness});
    draw::arc(out.frame, circle, start, lit, {.level = theme.bright, .thickness = thickness});

    const ssd1327::Rect middle = draw::inset(circle, thickness + 1 + diameter / 20, diameter / 3);
    if (scale.shows_figures) {
        const int size = theme.size_to_fit(out.typesetter, scale.widest_figures(), middle.size());
        out.write(scale.figures(value), draw::inset(circle, thickness, 0), size, theme.bright,
                  draw::Align::center);
    }
    out.write(theme.label, {area.x, circle.y + ring_height, area.width, foot}, Theme::caption_size,
              theme.dim(), draw::Align::center);
}

} // namespace

std::shared_ptr<const Widget> make_bar(OptionReader& options, ssd1327::Size) {
    return std::make_shared<Meter>(options, paint_bar);
}

std::shared_ptr<const Widget> make_gauge(OptionReader& options, ssd1327::Size) {
    return std::make_shared<Meter>(options, paint_gauge);
}

} // namespace ssd1327d
