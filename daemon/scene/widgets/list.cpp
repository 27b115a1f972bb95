// SPDX-License-Identifier: MIT
#include "base/call_error.h"
#include "common/text/text.h"
#include "scene/draw/shapes.h"
#include "scene/input.h"
#include "scene/widgets/marquee.h"
#include "scene/widgets/theme.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

constexpr Option loop_option{Option::widget, "loop", "[=FLAG]",
                             "list: a step past one end comes in at the other"};

class ListWidget final : public Widget {
public:
    ListWidget(OptionReader& options, ssd1327::Size size)
        : theme_(options),
          align_(read_align(options).value_or(draw::Align::left)),
          loops_(options.flag(loop_option).value_or(false)),
          body_(Theme::content(size)) {
        if (!theme_.label.empty()) {
            caption_ = take_top(body_, Theme::caption_height);
            rule_ = take_top(body_, 1);
            take_top(body_, 2);
        }
        size_ = theme_.font.size.value_or(body_.height >= 96 ? 12 : 10);
        const int least_height = std::max(size_ + size_ / 5, 8);
        rows_ = std::max(body_.height / least_height, 1);
        row_height_ = std::min(body_.height / rows_, least_height + 3);
    }

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<ListWidget>(*this);
        if (const auto index = count() > 0 ? parse_integer(value) : std::nullopt) {
            next->selected_ = in_range("the selection", *index, none, count() - 1);
        } else {
            next->read_items(value);
        }
        next->scrolling_ =
            next->selected_ == none
                ? nullptr
                : Marquee::make(typesetter, theme_, next->drawn_part(next->selected_),
                                draw::inset(next->row(0), indent, 0).size(),
                                {.size = size_, .level = 0, .background = theme_.bright});
        return next;
    }

    std::string state() const override {
        std::string lines;
        for (int i = 0; i < count(); ++i) {
            lines += (i == selected_ ? ">" : " ") + (*items_)[i] + "\n";
        }
        return lines;
    }

    std::size_t longest_value() const override { return limits::list_bytes; }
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
        out.write(theme_.label, caption_, Theme::caption_size, theme_.dim(), align_);
        draw::fill(frame, rule_, theme_.faint());

        // It turns a whole screenful at a time, so that most moves change only two rows.
        const int first = std::clamp(selected_ / rows_ * rows_, 0, std::max(count() - rows_, 0));
        paint_scroll_bar(frame, first);
        std::optional<Duration> valid_for;
        for (int i = first; i < std::min(first + rows_, count()); ++i) {
            const ssd1327::Rect box = draw::inset(row(i - first), indent, 0);
            if (i == selected_) {
                draw::rectangle(frame, row(i - first),
                                {.level = theme_.bright, .fill = theme_.bright, .radius = 2});
            }
            if (i == selected_ && scrolling_) {
                valid_for = scrolling_->paint(frame, box, moment.age);
            } else {
                out.write(drawn_part(i), box, size_, i == selected_ ? 0 : theme_.bright, align_);
            }
        }
        return valid_for;
    }

private:
    static constexpr int none = -1;
    static constexpr int indent = 3;

    int count() const { return items_ ? static_cast<int>(items_->size()) : 0; }

    ssd1327::Rect row(int index) const {
        const int width = std::max(body_.width - (count() > rows_ ? Theme::gap : 0), 0);
        return {body_.x, body_.y + index * row_height_, width, row_height_};
    }

    void read_items(std::string_view value) {
        const std::vector<std::string_view> lines = lines_of(value);
        if (lines.size() > limits::list_items) {
            throw CallError(CallError::Kind::limit_exceeded,
                            "the list has {} items, but the limit is {}", lines.size(),
                            limits::list_items);
        }
        std::vector<std::string> items;
        items.reserve(lines.size());
        selected_ = none;
        for (std::string_view line : lines) {
            if (line.starts_with('>') && selected_ == none) {
                selected_ = static_cast<int>(items.size());
                line.remove_prefix(1);
            }
            items.emplace_back(ssd1327::trim(line));
        }
        item_bytes_ = items.size() * sizeof(std::string) + value.size();
        items_ = std::make_shared<const std::vector<std::string>>(std::move(items));
    }

    /// The rows on show share the limit of one text, so that painting them takes no longer.
    std::string drawn_part(int index) const {
        const int sharing = index == selected_ ? 4 : std::max(rows_, 4);
        return ssd1327::excerpt((*items_)[index], limits::text_bytes / sharing);
    }

    void paint_scroll_bar(ssd1327::Frame& frame, int first) const {
        const int items = count();
        if (items == 0 || items <= rows_) {
            return;
        }
        const ssd1327::Rect track{body_.right() - 2, body_.y, 2, rows_ * row_height_};
        const int length = std::max(track.height * rows_ / items, 3);
        const int offset = (track.height - length) * first / (items - rows_);
        draw::fill(frame, track, theme_.faint());
        draw::fill(frame, {track.x, track.y + offset, track.width, length}, theme_.dim());
    }

    Theme theme_;
    draw::Align align_;
    bool loops_;
    ssd1327::Rect caption_;
    ssd1327::Rect rule_;
    ssd1327::Rect body_;
    int size_ = 0;
    int rows_ = 0;
    int row_height_ = 0;

    std::shared_ptr<const std::vector<std::string>> items_; ///< Shared, so that a step is cheap.
    std::size_t item_bytes_ = 0;
    int selected_ = none;
    std::shared_ptr<const Marquee> scrolling_; ///< The selected item, if it is too long.
};

} // namespace

std::shared_ptr<const Widget> make_list(OptionReader& options, ssd1327::Size size) {
    return std::make_shared<ListWidget>(options, size);
}

} // namespace ssd1327d
