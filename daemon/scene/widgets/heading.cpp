// SPDX-License-Identifier: MIT
#include "scene/widgets/heading.h"

namespace ssd1327d {

Heading::Heading(draw::Typesetter& typesetter, const Theme& theme, std::string_view icon,
                 std::string_view label, ssd1327::Size room, int size, std::string widest_figures)
    : typesetter_(typesetter),
      theme_(theme),
      icon_(icon),
      label_(label),
      size_(size),
      row_height_(std::max(Theme::row_height(size), icon.empty() ? 0 : Theme::icon_side(size) - 1)),
      widest_figures_(std::move(widest_figures)) {
    if (icon.empty() && label.empty() && widest_figures_.empty()) {
        return;
    }
    rows_ = {label};
    room.width -= Theme::icon_room(icon, size);
    const int most_rows = room.height / row_height_;
    if (label.empty() || most_rows < 2 || room.width < size ||
        width_of(label, widest_figures_) <= room.width) {
        return;
    }
    draw::TextStyle style = theme.style(size);
    style.width = room.width;
    style.wrap = draw::Wrap::anywhere;
    rows_ = typesetter.set(label, style).lines_in(label);
    if (std::ssize(rows_) > most_rows) {
        rows_.resize(most_rows);
        rows_.back() = label.substr(rows_.back().data() - label.data());
    } else if (std::ssize(rows_) < most_rows && !widest_figures_.empty() &&
               width_of(rows_.back(), widest_figures_) > room.width) {
        rows_.emplace_back();
    }
}

int Heading::width_of(std::string_view label, std::string_view figures) const {
    const auto width = [&](std::string_view text) {
        return text.empty() ? 0 : typesetter_.width_of(text, theme_.style(size_));
    };
    return width(label) + (label.empty() || figures.empty() ? 0 : Theme::gap) + width(figures);
}

int Heading::width() const {
    int widest = rows_.empty() ? 0 : width_of(rows_.back(), widest_figures_);
    for (const std::string_view row : rows_) {
        widest = std::max(widest, width_of(row, {}));
    }
    return Theme::icon_room(icon_, size_) + widest;
}

Form Heading::form() const {
    if (rows_.size() <= 1) {
        return Form::stacked;
    }
    draw::TextStyle style = theme_.style(size_);
    style.width = width() - Theme::icon_room(icon_, size_);
    style.wrap = draw::Wrap::words;
    return typesetter_.set(label_, style).size().width > style.width ? Form::broken : Form::wrapped;
}

void Heading::paint(const LineWriter& out, ssd1327::Rect box, std::string_view figures,
                    draw::Align align) const {
    for (const std::string_view& label : rows_) {
        if (box.height <= 0) {
            return;
        }
        ssd1327::Rect row = take_top(box, row_height_);
        if (&label == &rows_.back() && !figures.empty()) {
            row.width -= out.write(figures, row, size_, theme_.bright, draw::Align::right);
            row.width -= Theme::gap;
        }
        if (&label == &rows_.front()) {
            out.write_with_icon(icon_, label, row, size_, theme_.dim(), align);
        } else {
            const int indent = Theme::icon_room(icon_, size_);
            out.write(label, {row.x + indent, row.y, row.width - indent, row.height}, size_,
                      theme_.dim(), align);
        }
    }
}

void offer_plot(Rooms& rooms, draw::Typesetter& typesetter, const Theme& theme,
                const std::string& widest_figures, int least_width) {
    constexpr int narrowest = 32;
    if (rooms.for_headline()) {
        return;
    }
    const int size = theme.font.size.value_or(rooms.meter_size());
    const int width = Theme::content_width(rooms.width());
    const Heading heading(typesetter, theme, {width, Room::any}, size, widest_figures);
    Room room = theme.room(heading.form(),
                           {std::max({heading.width(), narrowest, std::min(least_width, width)}),
                            heading.height() + rooms.pick({least_plot, 10, 14, 22})},
                           size);
    room.most_width = room.most_height = Room::any;
    rooms.offer(room, Form::broken);
    rooms.offer_cut(room);
}

} // namespace ssd1327d
