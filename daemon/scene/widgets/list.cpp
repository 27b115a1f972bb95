// SPDX-License-Identifier: MIT
#include "base/call_error.h"
#include "common/text.h"
#include "scene/draw/shapes.h"
#include "scene/input.h"
#include "scene/widgets/theme.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

class ListWidget final : public Widget {
public:
    explicit ListWidget(OptionReader& options)
        : theme_(options), align_(read_align(options).value_or(draw::Align::left)) {}

    std::shared_ptr<const Widget> with(const std::string& value, draw::Typesetter&) const override {
        auto next = std::make_shared<ListWidget>(*this);
        if (const auto index = parse_integer(value); index && !items_.empty()) {
            next->selected_ = in_range("the selection", *index, none, count() - 1);
            return next;
        }
        next->items_.clear();
        next->selected_ = none;
        for (std::string_view line : lines_of(value)) {
            if (line.starts_with('>') && next->selected_ == none) {
                next->selected_ = next->count();
                line.remove_prefix(1);
            }
            next->items_.emplace_back(ssd1327::trim(line));
        }
        return next;
    }

    std::string state() const override {
        std::string lines;
        for (int i = 0; i < count(); ++i) {
            lines += (i == selected_ ? ">" : " ") + items_[i] + "\n";
        }
        return lines;
    }

    std::size_t longest_state() const override { return 2 * limits::text_bytes + 2; }

    std::size_t bytes() const override {
        std::size_t total = 0;
        for (const std::string& item : items_) {
            total += sizeof(std::string) + item.size();
        }
        return total;
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme_};
        ssd1327::Rect area = Theme::content(frame.size());
        if (!theme_.label.empty()) {
            out.write(theme_.label, take_top(area, Theme::caption_height), Theme::caption_size,
                      theme_.dim(), align_);
            draw::fill(frame, take_top(area, 1), theme_.faint());
            take_top(area, 2);
        }
        const int size = theme_.font.size.value_or(area.height >= 96 ? 12 : 10);
        const int least_height = std::max(size + size / 5, 8);
        const int rows = std::max(area.height / least_height, 1);
        const int row_height = std::min(area.height / rows, least_height + 3);

        // It turns a whole screenful at a time, so that most moves change only two rows.
        const int first = std::clamp(selected_ / rows * rows, 0, std::max(count() - rows, 0));
        if (count() > rows) {
            paint_scroll_bar(frame, {area.right() - 2, area.y, 2, rows * row_height}, first, rows);
            area.width = std::max(area.width - Theme::gap, 0);
        }
        for (int i = first; i < std::min(first + rows, count()); ++i) {
            const ssd1327::Rect row = take_top(area, row_height);
            if (i == selected_) {
                draw::rectangle(frame, row,
                                {.level = theme_.bright, .fill = theme_.bright, .radius = 2});
            }
            out.write(items_[i], draw::inset(row, 3, 0), size, i == selected_ ? 0 : theme_.bright,
                      align_);
        }
        return std::nullopt;
    }

private:
    static constexpr int none = -1;

    int count() const { return static_cast<int>(items_.size()); }

    void paint_scroll_bar(ssd1327::Frame& frame, ssd1327::Rect track, int first, int rows) const {
        const int length = std::max(track.height * rows / count(), 3);
        const int offset = (track.height - length) * first / (count() - rows);
        draw::fill(frame, track, theme_.faint());
        draw::fill(frame, {track.x, track.y + offset, track.width, length}, theme_.dim());
    }

    Theme theme_;
    draw::Align align_;
    std::vector<std::string> items_;
    int selected_ = none;
};

} // namespace

std::shared_ptr<const Widget> make_list(OptionReader& options, ssd1327::Size) {
    return std::make_shared<ListWidget>(options);
}

} // namespace ssd1327d
