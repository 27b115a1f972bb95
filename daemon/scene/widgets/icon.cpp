// SPDX-License-Identifier: MIT
#include "common/icons/names.h"
#include "scene/widgets/heading.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

// An icon that is as large as its layer allows, with the label under it.
class IconWidget final : public Widget {
public:
    explicit IconWidget(const OptionValues& options)
        : theme_(options),
          align_(options.choice<draw::Align>("align").value_or(draw::Align::center)) {}

    std::shared_ptr<const Widget> with(const std::string& value, draw::Typesetter&) const override {
        auto next = std::make_shared<IconWidget>(*this);
        next->name_ = value;
        // The font has icons named "null" and "infinity".
        next->missing_ = ssd1327::is_missing_reading(value) && !ssd1327::find_icon(value);
        return next;
    }

    std::string state() const override { return name_; }
    std::size_t bytes() const override { return name_.size(); }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme_};
        ssd1327::Rect area = Theme::content(frame.size());
        const Heading label(typesetter, theme_, {area.width, area.height - smallest});
        const int room = std::min({area.width, area.height - label.height(), limits::font_size});
        const int side = theme_.font.size.value_or(std::max(room, 1));
        take_top(area, std::max(area.height - side - label.height(), 0) / 2);
        const ssd1327::Rect box = take_top(area, side);
        if (missing_) {
            out.write(dash, box, Theme::caption_size, theme_.bright, align_);
        } else {
            typesetter.write_icon(frame,
                                  {box.x + draw::indent_for(align_, box.width - side), box.y},
                                  name_, side, theme_.bright);
        }
        label.paint(out, area, {}, align_);
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        constexpr int largest_usual = 48;
        const auto letters = theme_.size_for(rooms);
        if (!letters) {
            return;
        }
        const int width = Theme::content_width(rooms.width());
        const Heading label(typesetter, theme_, {width, Room::any});
        const int side = theme_.font.size.value_or(
            rooms.for_headline() ? 2 * *letters : rooms.pick({smallest, 18, 24, 30}));
        const int most = theme_.font.size.value_or(std::min(largest_usual, width));
        const Room room{label.form(), Theme::padded_width(std::max(side, label.width())),
                        Theme::padded(side + label.height()), Theme::padded_width(most),
                        Theme::padded(most + label.height())};
        rooms.offer(room, Form::broken);
        rooms.offer_cut(room);
    }

private:
    static constexpr int smallest = 12;

    Theme theme_;
    draw::Align align_;
    std::string name_;
    bool missing_ = true;
};

} // namespace

std::shared_ptr<const Widget> make_icon(const OptionValues& options, ssd1327::Size) {
    return std::make_shared<IconWidget>(options);
}

} // namespace ssd1327d
