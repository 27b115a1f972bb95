// SPDX-License-Identifier: MIT
#include "common/schema/rules.h"
#include "scene/draw/shapes.h"
#include "scene/widgets/heading.h"
#include "scene/widgets/marquee.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

class ListWidget final : public Widget {
public:
    ListWidget(const OptionValues& options, ssd1327::Size size)
        : theme_(options),
          align_(options.choice<draw::Align>("align").value_or(draw::Align::left)),
          loops_(options.flag("loop").value_or(false)),
          columns_(options.flag("columns").value_or(false)),
          outline_(options.flag("outline").value_or(false)),
          speed_(*options.integer("speed")),
          content_(Theme::content(size)) {}

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<ListWidget>(*this);
        if (const auto index = count() > 0 ? schema::parse_integer(value) : std::nullopt) {
            next->selected_ = in_range("the selection", *index, none, count() - 1);
        } else {
            next->read_items(value);
        }
        const Places places = next->arrange(typesetter);
        next->scrolling_ =
            next->selected_ == none
                ? nullptr
                : Marquee::make(typesetter, theme_,
                                next->label_of(typesetter, next->selected_, places),
                                next->label_box(typesetter, next->selected_, places, 0).size(),
                                {.size = places.size,
                                 .level = outline_ ? theme_.bright : 0,
                                 .background = outline_ ? 0 : theme_.bright,
                                 .speed = speed_});
        return next;
    }

    std::string state() const override {
        std::string lines;
        for (int i = 0; i < count(); ++i) {
            lines += (i == selected_ ? ">" : " ") + (*items_)[i] + "\n";
        }
        return lines;
    }

    std::size_t longest_state() const override { return 2 * limits::list_bytes; }
    std::size_t bytes() const override {
        return item_bytes_ + (scrolling_ ? scrolling_->bytes() : 0);
    }
    int selected() const override { return selected_; }

    int item_after(int steps) const override {
        const int items = count();
        if (items == 0 || steps == 0) {
            return selected_;
        }
        const std::int64_t from = selected_ == none && steps < 0 ? items : selected_;
        const std::int64_t to = from + steps;
        return static_cast<int>(loops_ ? (to % items + items) % items
                                       : std::clamp<std::int64_t>(to, 0, items - 1));
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment& moment) const override {
        const LineWriter out{frame, typesetter, theme_};
        const Places places = arrange(typesetter);
        const int rows = places.rows;
        Heading(typesetter, theme_, places.caption.size()).paint(out, places.caption, {}, align_);
        out.shade(places.rule);

        // It turns a whole screenful at a time, so that most moves change only two rows.
        const int first = std::clamp(selected_ / rows * rows, 0, std::max(count() - rows, 0));
        paint_scroll_bar(out, places, first);
        std::optional<Duration> valid_for;
        for (int i = first; i < std::min(first + rows, count()); ++i) {
            const ssd1327::Rect box = label_box(typesetter, i, places, i - first);
            const int level = is_inverse(i) ? 0 : theme_.bright;
            if (is_inverse(i)) {
                draw::rectangle(frame, places.row(i - first),
                                {.level = theme_.bright, .fill = theme_.bright, .radius = 2});
            }
            paint_cells(out, i, draw::inset(places.row(i - first), indent, 0), box, places.size);
            if (i == selected_ && scrolling_) {
                valid_for = scrolling_->paint(frame, box, moment.age);
            } else {
                out.write(label_of(typesetter, i, places), box, places.size, level, align_);
            }
            if (i == selected_ && outline_) {
                draw::rectangle(
                    frame, places.row(i - first),
                    {.level = theme_.bright, .radius = 2, .antialias = !typesetter.two_levels()});
            }
        }
        return valid_for;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        constexpr int most_measured = 32; // No panel has room for more.
        if (rooms.for_headline()) {
            return;
        }
        const int size = theme_.font.size.value_or(rooms.pick({9, 10, 11, 12}));
        const Heading label(typesetter, theme_, {Theme::content_width(rooms.width()), Room::any});
        const auto height_for = [&](int rows) {
            const int top = label.height() > 0 ? label.height() + rule_height : 0;
            return Theme::padded(top + std::max(rows, 1) * least_row_height(size));
        };
        Room room = theme_.room(label.form(), {}, size);
        room.height = height_for(count());
        rooms.offer_cut(room);
        if (count() > most_measured) {
            return;
        }
        int width = label.width();
        for (int i = 0; i < count(); ++i) {
            const std::string item = drawn_part(i, {.rows = count()});
            width =
                std::max(width, icon_room(size) + typesetter.width_of(item, theme_.style(size)) +
                                    note_room(typesetter, i, size) + 2 * indent);
        }
        room.width = Theme::padded_width(width);
        room.most_width = Room::any;
        rooms.offer(room, Form::broken);
    }

private:
    static constexpr int none = -1;
    static constexpr int indent = 3;
    static constexpr int rule_height = 3; ///< With the space below it.

    struct Places {
        ssd1327::Rect caption;
        ssd1327::Rect rule;
        ssd1327::Rect body;
        int size = 0;
        int rows = 0;
        int row_height = 0;
        int row_width = 0;

        ssd1327::Rect row(int index) const {
            return {body.x, body.y + index * row_height, row_width, row_height};
        }
    };

    schema::ItemCells cells_of(std::string_view item) const {
        return columns_ ? schema::item_cells(item) : schema::ItemCells{item};
    }

    std::string note_of(int index) const {
        return ssd1327::excerpt(cells_of((*items_)[index]).note, limits::name_bytes);
    }

    int icon_room(int size) const { return has_icons_ ? Theme::icon_side(size) + 2 : 0; }

    int note_room(draw::Typesetter& typesetter, int index, int size) const {
        const std::string note = note_of(index);
        return note.empty() ? 0 : typesetter.width_of(note, theme_.style(size)) + Theme::gap;
    }

    /// What an item's icon and note leave of a row.
    ssd1327::Rect label_box(draw::Typesetter& typesetter, int index, const Places& places,
                            int row) const {
        ssd1327::Rect box = draw::inset(places.row(row), indent, 0);
        const int icon = std::min(icon_room(places.size), box.width);
        box.x += icon;
        box.width -= icon;
        box.width -=
            joins_note(typesetter, index, places) ? 0 : note_room(typesetter, index, places.size);
        return box;
    }

    /// A note that would crowd out its label follows that in one line, which can scroll.
    bool joins_note(draw::Typesetter& typesetter, int index, const Places& places) const {
        const int room = std::max(places.row_width - 2 * indent - icon_room(places.size), 0);
        const int note = note_room(typesetter, index, places.size);
        return note > room * 2 / 3 &&
               note + typesetter.width_of(drawn_part(index, places), theme_.style(places.size)) >
                   room;
    }

    std::string label_of(draw::Typesetter& typesetter, int index, const Places& places) const {
        return drawn_part(index, places) +
               (joins_note(typesetter, index, places) ? "  " + note_of(index) : "");
    }

    /// The icon at the left of the label, and the note at the right.
    void paint_cells(const LineWriter& out, int index, ssd1327::Rect row, ssd1327::Rect label,
                     int size) const {
        const bool inverse = is_inverse(index);
        if (const std::string_view icon = cells_of((*items_)[index]).icon; !icon.empty()) {
            const int side = Theme::icon_side(size);
            out.typesetter.write_icon(out.frame, {row.x - 1, row.y + (row.height - side) / 2}, icon,
                                      side, inverse ? 0 : theme_.bright);
        }
        const int left = label.right() + Theme::gap;
        out.write(note_of(index), {left, row.y, row.right() - left, row.height}, size,
                  inverse ? 0 : theme_.dim(), draw::Align::right);
    }

    bool is_inverse(int index) const { return index == selected_ && !outline_; }
    int least_row_height(int size) const {
        return std::max(Theme::row_height(size), 8) + (outline_ ? 2 : 0);
    }

    int count() const { return items_ ? static_cast<int>(items_->size()) : 0; }

    Places arrange(draw::Typesetter& typesetter) const {
        Places places{.body = content_};
        ssd1327::Rect& body = places.body;
        if (theme_.has_caption()) {
            const int kept = rule_height + least_row_height(theme_.font.size.value_or(10));
            const Heading label(typesetter, theme_, {body.width, body.height - kept});
            places.caption = take_top(body, label.height());
            places.rule = take_top(body, 1);
            take_top(body, rule_height - 1);
        }
        places.size = theme_.font.size.value_or(body.height >= 96 ? 12 : 10);
        const int least_height = least_row_height(places.size);
        places.rows = std::max(body.height / least_height, 1);
        places.row_height = std::min(body.height / places.rows, least_height + 3);
        places.row_width = std::max(body.width - (count() > places.rows ? Theme::gap : 0), 0);
        return places;
    }

    void read_items(std::string_view value) {
        const std::vector<std::string_view> lines = schema::list_items(value);
        std::vector<std::string> items;
        items.reserve(lines.size());
        selected_ = none;
        has_icons_ = false;
        for (std::string_view line : lines) {
            if (line.starts_with('>') && selected_ == none) {
                selected_ = static_cast<int>(items.size());
                line.remove_prefix(1);
            }
            const std::string& item =
                items.emplace_back(columns_ ? ssd1327::trim(line, " ") : ssd1327::trim(line));
            has_icons_ = has_icons_ || !cells_of(item).icon.empty();
        }
        item_bytes_ = items.size() * sizeof(std::string) + value.size();
        items_ = std::make_shared<const std::vector<std::string>>(std::move(items));
    }

    /// The rows on show share the limit of one text, so that painting them takes no longer.
    std::string drawn_part(int index, const Places& places) const {
        const int sharing = index == selected_ ? 4 : std::max(places.rows, 4);
        return ssd1327::excerpt(cells_of((*items_)[index]).label, limits::text_bytes / sharing);
    }

    void paint_scroll_bar(const LineWriter& out, const Places& places, int first) const {
        const int rows = places.rows;
        const int items = count();
        if (items == 0 || items <= rows) {
            return;
        }
        const ssd1327::Rect track{places.body.right() - 2, places.body.y, 2,
                                  rows * places.row_height};
        const int length = std::max(track.height * rows / items, 3);
        const int offset = (track.height - length) * first / (items - rows);
        out.shade(track);
        draw::fill(out.frame, {track.x, track.y + offset, track.width, length}, theme_.dim());
    }

    Theme theme_;
    draw::Align align_;
    bool loops_;
    bool columns_;
    bool outline_;
    int speed_;
    ssd1327::Rect content_;

    std::shared_ptr<const std::vector<std::string>> items_; ///< Shared, so that a step is cheap.
    std::size_t item_bytes_ = 0;
    bool has_icons_ = false;
    int selected_ = none;
    std::shared_ptr<const Marquee> scrolling_; ///< The selected item, if it is too long.
};

} // namespace

std::shared_ptr<const Widget> make_list(const OptionValues& options, ssd1327::Size size) {
    return std::make_shared<ListWidget>(options, size);
}

} // namespace ssd1327d
