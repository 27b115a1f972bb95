// SPDX-License-Identifier: MIT
#include "scene/draw/fit.h"
#include "scene/draw/shapes.h"
#include "scene/widgets/heading.h"
#include "scene/widgets/meter.h"

namespace ssd1327d {
namespace {

// Three quarters of a ring, with the figures in the middle and the label in the opening.
class GaugeWidget final : public Meter<GaugeWidget> {
public:
    explicit GaugeWidget(const OptionValues& options) : Meter(options) {}

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme};
        const ssd1327::Rect area = Theme::content(frame.size());
        const Heading label(typesetter, theme,
                            {area.width, area.height - ring_height(smallest) - foot_gap()});
        const int foot = foot_gap() + label.height();
        const int diameter = std::clamp((area.height - foot) * 100 / ring_percent, 0, area.width);
        if (area.width >= 2 * area.height && is_too_small(typesetter, diameter)) {
            paint_in_a_row(out, area);
            return std::nullopt;
        }
        const int height = diameter * ring_percent / 100;
        const ssd1327::Rect circle{area.x + (area.width - diameter) / 2,
                                   area.y + (area.height - height - foot) / 2, diameter, diameter};
        const int thickness = thickness_of(diameter);
        paint_ring(out, circle);
        if (scale.shows_figures) {
            const int size =
                theme.size_to_fit(typesetter, scale.widest_figures(value), middle_of(diameter));
            const ssd1327::Rect box = draw::inset(circle, thickness, 0);
            out.write(theme.figures_to_fit(typesetter, scale, value, size, box.width), box, size,
                      theme.bright, draw::Align::center);
        }
        label.paint(out, {area.x, circle.y + height + foot_gap(), area.width, label.height()}, {},
                    draw::Align::center);
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        if (rooms.for_headline()) {
            return;
        }
        const int width = Theme::content_width(rooms.width());
        const Heading label(typesetter, theme, {width, Room::any});
        const int size = theme.font.size.value_or(rooms.pick({8, 9, 10, 10}));
        const int figures = typesetter.width_of(scale.widest_figures(value), theme.style(size));
        const auto height_for = [&](int diameter) {
            return Theme::padded(ring_height(diameter) + foot_gap() + label.height());
        };
        int diameter = rooms.pick({smallest, 36, 42, 50});
        Room room{.form = label.form(), .most_width = Room::any, .most_height = height_for(width)};
        // The smallest figures may come close to the ring.
        const auto holds_figures = [&] {
            const ssd1327::Size middle = middle_of(diameter);
            const bool smallest_figures = size <= draw::smallest_readable_size;
            return middle.height >= Theme::cap_height(size) &&
                   figures <= (smallest_figures ? diameter - 2 * thickness_of(diameter) - 2
                                                : middle.width);
        };
        while (diameter <= width && !holds_figures()) {
            ++diameter;
        }
        room.width = Theme::padded_width(std::max(diameter, label.width()));
        room.height = height_for(diameter);
        rooms.offer(room, Form::broken);
        rooms.offer_cut(room);
    }

private:
    static constexpr int ring_percent = 86; ///< The ring ends this far down its circle.
    static constexpr int smallest = 32;

    /// An icon is taller than the label's letters, and would touch the ring.
    int foot_gap() const { return theme.icon.empty() ? 0 : 1; }

    static int ring_height(int diameter) { return (diameter * ring_percent + 99) / 100; }
    static int thickness_of(int diameter) { return std::max(diameter / 12, 2); }

    /// Whether even the smallest figures would be cramped in this ring.
    bool is_too_small(draw::Typesetter& typesetter, int diameter) const {
        constexpr int least_diameter = 28;
        const draw::TextStyle style = theme.style(draw::smallest_readable_size);
        return diameter < least_diameter ||
               typesetter.width_of(scale.widest_figures(value), style) >
                   diameter - 2 * thickness_of(diameter);
    }

    void paint_ring(const LineWriter& out, ssd1327::Rect circle) const {
        constexpr double start = 135;
        constexpr double sweep = 270;
        // On two levels, the track is a line and the lit part must be clearly thicker.
        const bool two_levels = out.typesetter.two_levels();
        const int thickness = std::max(thickness_of(circle.width), two_levels ? 3 : 0);
        draw::arc(out.frame, circle, start, sweep,
                  two_levels ? draw::Pen{.level = theme.bright, .antialias = false}
                             : draw::Pen{.level = theme.faint(), .thickness = thickness});
        draw::arc(out.frame, circle, start, sweep * scale.share(value),
                  {.level = theme.bright, .thickness = thickness});
    }

    /// For a low and wide layer: an empty ring, and beside it the label and the figures.
    void paint_in_a_row(const LineWriter& out, ssd1327::Rect area) const {
        // The ring gives way to a long label, down to this diameter.
        constexpr int least = 12;
        const int spare =
            area.width - Theme::gap - theme.caption_width(out.typesetter, Theme::caption_size);
        const int diameter =
            std::min({area.height * 100 / ring_percent, area.width / 3, std::max(spare, least)});
        const int top = area.y + (area.height - diameter * ring_percent / 100) / 2;
        paint_ring(out, {area.x, top, diameter, diameter});
        area.x += diameter + Theme::gap;
        area.width -= diameter + Theme::gap;
        if (theme.has_caption() &&
            (!scale.shows_figures || area.height < 2 * Theme::caption_height)) {
            const int size = theme.font.size.value_or(Theme::caption_size);
            const Heading both(out.typesetter, theme, area.size(), size,
                               scale.widest_figures(value));
            both.paint(out, draw::inset(area, 0, std::max(area.height - both.height(), 0) / 2),
                       theme.figures_to_fit(out.typesetter, scale, value, size, area.width));
            return;
        }
        if (theme.has_caption()) {
            out.write_with_icon(theme.icon, theme.label, take_top(area, Theme::caption_height),
                                Theme::caption_size, theme.dim());
        }
        const int size =
            theme.size_to_fit(out.typesetter, scale.widest_figures(value), area.size());
        out.write(theme.figures_to_fit(out.typesetter, scale, value, size, area.width), area, size,
                  theme.bright);
    }

    /// The room for the figures.
    static ssd1327::Size middle_of(int diameter) {
        const int rim = thickness_of(diameter) + 1 + diameter / 20;
        return draw::inset({0, 0, diameter, diameter}, rim, diameter / 3).size();
    }
};

} // namespace

std::shared_ptr<const Widget> make_gauge(const OptionValues& options, ssd1327::Size) {
    return std::make_shared<GaugeWidget>(options);
}

} // namespace ssd1327d
