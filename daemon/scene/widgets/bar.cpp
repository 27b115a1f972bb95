// SPDX-License-Identifier: MIT
#include <cmath>

#include "scene/draw/shapes.h"
#include "scene/widgets/heading.h"
#include "scene/widgets/meter.h"

namespace ssd1327d {
namespace {

// A bar is what changes most often, and on I2C each changed byte costs 22.5 µs. So the track is
// thin, and the figures are small and stay in their places: two of them are 42 bytes.
class BarWidget final : public Meter<BarWidget> {
public:
    explicit BarWidget(const OptionValues& options)
        : Meter(options), thickness_(options.integer("thickness")) {}

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme};
        const int size = theme.font.size.value_or(Theme::caption_size);
        ssd1327::Rect area = Theme::content(frame.size());
        const int track =
            std::min(thickness_.value_or(is_bare() ? area.height : thin), area.height);
        int heading_height = 0;
        if (!is_bare() && area.height >= Theme::row_height(size) + track) {
            const ssd1327::Size room{area.width, area.height - track};
            const Heading heading(typesetter, theme, room, size, scale.widest_figures(value));
            heading_height = heading.height();
            heading.paint(out, draw::inset(area, 0, (room.height - heading_height) / 2),
                          theme.figures_to_fit(typesetter, scale, value, size, area.width));
        } else if (!is_bare()) {
            area = paint_beside(out, area, size);
        }
        take_top(area, (area.height - heading_height - track) / 2 + heading_height);
        paint_track(out, take_top(area, track));
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        if (rooms.for_headline()) {
            return;
        }
        const int size = theme.font.size.value_or(rooms.meter_size());
        const int width = Theme::content_width(rooms.width());
        const int track =
            std::min(thickness_.value_or(is_bare() ? rooms.pick({4, 4, 5, 6}) : thin), Room::any);
        const Heading heading(typesetter, theme, {width, Room::any}, size,
                              scale.widest_figures(value));
        Room room =
            theme.room(heading.form(),
                       {std::max(heading.width(), least_track), heading.height() + track}, size);
        room.most_width = Room::any;
        if (is_bare()) {
            room.height += 2; // It has no letters, whose rows keep other widgets apart.
            room.options = {};
            if (!thickness_) {
                room.options["thickness"] = std::to_string(track);
            }
        } else if (rooms.pick({1, 1, 0, 0}) == 1 && track <= size) {
            // In one line the track is short, so that is only for a crowded panel.
            Room line = room;
            line.form = Form::line;
            line.width = Theme::padded_width(width_in_one_line(typesetter, size, width));
            line.height = size + 2;
            rooms.offer(line, Form::line);
        }
        rooms.offer(room, Form::broken);
        rooms.offer_cut(room);
    }

private:
    static constexpr int thin = 4;
    static constexpr int least_track = 20;

    bool is_bare() const { return !theme.has_caption() && !scale.shows_figures; }

    int figures_column(draw::Typesetter& typesetter, int size) const {
        return scale.shows_figures
                   ? typesetter.width_of(scale.widest_figures(value), theme.style(size)) +
                         Theme::gap
                   : 0;
    }

    /// It does not depend on the label, so that the tracks of bars above each other line up.
    int label_column(int size, int width) const {
        const int icon = Theme::icon_room(theme.icon, size);
        width = std::max(width - icon, 0);
        return icon +
               (theme.label.empty() ? 0 : std::clamp(3 * size + 2, width * 2 / 5, width * 2 / 3));
    }

    /// More than `most` if that is not enough.
    int width_in_one_line(draw::Typesetter& typesetter, int size, int most) const {
        const int label = theme.caption_width(typesetter, size) + (theme.label.empty() ? 0 : 2);
        int width = label + least_track;
        while (width <= most && (label_column(size, width) < label ||
                                 width - label_column(size, width) < least_track)) {
            ++width;
        }
        return width + figures_column(typesetter, size);
    }

    /// Paints the label at the left and the figures at the right, and returns what is between.
    ssd1327::Rect paint_beside(const LineWriter& out, ssd1327::Rect area, int size) const {
        out.write(theme.figures_to_fit(out.typesetter, scale, value, size, area.width), area, size,
                  theme.bright, draw::Align::right);
        area.width = std::max(area.width - figures_column(out.typesetter, size), 0);
        const int column = std::min(label_column(size, area.width), area.width);
        out.write_with_icon(theme.icon, theme.label, {area.x, area.y, column - 2, area.height},
                            size, theme.dim());
        return {area.x + column, area.y, area.width - column, area.height};
    }

    void paint_track(const LineWriter& out, ssd1327::Rect track) const {
        ssd1327::Frame& frame = out.frame;
        if (track.empty()) {
            return;
        }
        const auto lit = static_cast<int>(std::lround(scale.share(value) * track.width));
        if (out.typesetter.two_levels() && track.height >= thin) {
            draw::rectangle(frame, track, {.level = theme.bright});
        } else {
            out.shade(track);
        }
        draw::fill(frame, {track.x, track.y, lit, track.height}, theme.bright);
        if (track.height >= thin) {
            for (const int x : {track.x, track.right() - 1}) {
                for (const int y : {track.y, track.bottom() - 1}) {
                    frame.set(x, y, frame.at(x, y) / 3);
                }
            }
        }
    }

    std::optional<int> thickness_;
};

} // namespace

std::shared_ptr<const Widget> make_bar(const OptionValues& options, ssd1327::Size) {
    return std::make_shared<BarWidget>(options);
}

} // namespace ssd1327d
