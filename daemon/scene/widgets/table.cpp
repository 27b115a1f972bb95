// SPDX-License-Identifier: MIT
// The kind text with the option columns.
#include <numeric>

#include "scene/widgets/heading.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

/// No panel has room for more, and they bound the work of one value.
constexpr std::size_t most_columns = 8;
constexpr std::size_t most_table_rows = 32;

/// Such as "42", "-3.5 °C", "$12" or "1:54"; not "sda1", "3 Main Street" or an address.
bool is_figure(std::string_view cell) {
    const bool time = cell.find_first_not_of("0123456789:") == cell.npos;
    const auto first = cell.find_first_of(ssd1327::reading::digits);
    return time || (cell.substr(0, first).find_first_of(":= ") == cell.npos &&
                    ssd1327::read_reading(cell).has_value());
}

struct Column {
    std::vector<std::string> cells; ///< One for each row.
    bool figures = false;

    /// The first cell may be a title, and others may be missing readings.
    bool holds_figures() const {
        bool any = false;
        for (const std::string& cell : cells) {
            if (ssd1327::is_missing_reading(cell)) {
                continue;
            }
            if (is_figure(cell)) {
                any = true;
            } else if (&cell != cells.data()) {
                return false;
            }
        }
        return any;
    }
};

/// Cells beyond the last column join it. One row more than the limit tells that there are more.
std::vector<Column> columns_of(std::string_view text) {
    std::vector<std::string_view> lines = ssd1327::lines_of(text);
    lines.resize(std::min(lines.size(), most_table_rows + 1));
    std::vector<Column> columns;
    for (std::size_t row = 0; row < lines.size(); ++row) {
        std::string_view rest = lines[row];
        for (std::size_t i = 0; !rest.empty(); ++i) {
            if (i == columns.size()) {
                columns.push_back({std::vector<std::string>(lines.size())});
            }
            const std::string_view cell =
                rest.substr(0, i + 1 < most_columns ? rest.find('\t') : rest.npos);
            rest.remove_prefix(std::min(cell.size() + 1, rest.size()));
            std::ranges::replace(columns[i].cells[row] = ssd1327::trim(cell), '\t', ' ');
        }
    }
    for (Column& column : columns) {
        column.figures = column.holds_figures();
    }
    return columns;
}

class TableWidget final : public Widget {
public:
    explicit TableWidget(const OptionValues& options) : theme_(options) {}

    std::shared_ptr<const Widget> with(const std::string& value, draw::Typesetter&) const override {
        auto next = std::make_shared<TableWidget>(*this);
        next->text_ = value;
        next->columns_ = columns_of(value);
        return next;
    }

    std::string state() const override { return text_; }
    std::size_t bytes() const override {
        return 2 * text_.size() + columns_.size() * rows() * sizeof(std::string);
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme_};
        ssd1327::Rect area = Theme::content(frame.size());
        const int size = theme_.font.size.value_or(Theme::caption_size);
        const int row_height = Theme::row_height(size);
        const Heading heading(typesetter, theme_, {area.width, area.height - row_height});
        heading.paint(out, take_top(area, heading.height()));

        const int room = std::clamp<int>(area.height / row_height, 1, most_table_rows);
        const int shown = rows() <= room ? rows() : std::max(room - 1, 1);
        std::vector<int> widths = widths_at(typesetter, size);
        const int spare = shrink(widths, area.width, size);
        const int gaps = std::max(static_cast<int>(widths.size()) - 1, 1);
        int x = area.x;
        for (int i = 0; i < std::ssize(columns_); ++i) {
            const Column& column = columns_[i];
            const int width = columns_.size() == 1 ? area.width : widths[i];
            for (int row = 0; row < shown; ++row) {
                paint_cell(out, column, row,
                           {x + spare * i / gaps, area.y + row * row_height, width, row_height},
                           size);
            }
            x += width + Theme::gap;
        }
        if (shown < std::min(rows(), room)) {
            out.write("…", {area.x, area.y + shown * row_height, area.width, row_height}, size,
                      theme_.dim());
        }
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        if (rooms.for_headline()) {
            return;
        }
        const int size = theme_.size_for(rooms).value();
        const int width = Theme::content_width(rooms.width());
        const Heading heading(typesetter, theme_, {width, Room::any});
        const int height = heading.height() +
                           std::clamp<int>(rows(), 1, most_table_rows) * Theme::row_height(size);
        const auto room_for = [&](Form form, const std::vector<int>& widths) {
            Room room = theme_.room(form, {std::max(heading.width(), total(widths)), height}, size);
            room.most_width = Room::any;
            return room;
        };
        const Room whole = room_for(heading.form(), widths_at(typesetter, size));
        rooms.offer(whole, Form::broken);
        // A table gets smaller letters before its texts are cut, and is cut before it is left out.
        if (whole.width > rooms.width() && !rooms.is_roomy()) {
            std::vector<int> widths = widths_at(typesetter, size);
            shrink_columns(widths, width, false, 4 * size);
            rooms.offer(room_for(Form::broken, widths), Form::broken);
        }
        rooms.offer_cut(whole);
    }

private:
    int rows() const { return columns_.empty() ? 0 : static_cast<int>(columns_[0].cells.size()); }

    static int total(const std::vector<int>& widths) {
        const int gaps = std::max(static_cast<int>(widths.size()) - 1, 0);
        return std::accumulate(widths.begin(), widths.end(), gaps * Theme::gap);
    }

    std::vector<int> widths_at(draw::Typesetter& typesetter, int size) const {
        std::vector<int> widths;
        for (const Column& column : columns_) {
            int& width = widths.emplace_back(0);
            for (const std::string& cell : column.cells) {
                width = std::max(width,
                                 cell.empty() ? 0 : typesetter.width_of(cell, theme_.style(size)));
            }
        }
        return widths;
    }

    /// Narrows the widest columns of texts, or of figures, until the table fits or they are down to
    /// `least`.
    void shrink_columns(std::vector<int>& widths, int room, bool figures, int least) const {
        const auto cut_to = [&](int most) {
            std::vector<int> cut = widths;
            for (std::size_t i = 0; i < cut.size(); ++i) {
                cut[i] = columns_[i].figures == figures ? std::min(cut[i], most) : cut[i];
            }
            return cut;
        };
        int most = std::max(room, least);
        while (most > least && total(cut_to(most)) > room) {
            --most;
        }
        widths = cut_to(most);
    }

    /// Makes the table fit, and returns the width that is left over.
    int shrink(std::vector<int>& widths, int room, int size) const {
        shrink_columns(widths, room, false, size);
        shrink_columns(widths, room, true, 0);
        return std::max(room - total(widths), 0);
    }

    void paint_cell(const LineWriter& out, const Column& column, int row, ssd1327::Rect box,
                    int size) const {
        std::string_view cell = column.cells[row];
        // The start of a number is another number.
        if (column.figures && is_figure(cell) &&
            out.typesetter.width_of(cell, theme_.style(size)) > box.width) {
            cell = "…";
        }
        out.write(cell, box, size, theme_.bright,
                  column.figures ? draw::Align::right : draw::Align::left);
    }

    Theme theme_;
    std::string text_;
    std::vector<Column> columns_;
};

} // namespace

std::shared_ptr<const Widget> make_table(const OptionValues& options, ssd1327::Size) {
    return std::make_shared<TableWidget>(options);
}

} // namespace ssd1327d
