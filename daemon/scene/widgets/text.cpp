// SPDX-License-Identifier: MIT
#include "scene/draw/fit.h"
#include "scene/widgets/marquee.h"
#include "scene/widgets/theme.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

constexpr Option widget_wrap_option{Option::widget, "wrap", "[=FLAG]", "text: break long lines"};
constexpr Option marquee_option{Option::widget, "marquee", "[=FLAG]", "text: scroll a long line"};
constexpr Option speed_option{Option::widget, "speed", "N",
                              "text: the marquee's pixels a second; 25"};

class TextWidget final : public Widget {
public:
    TextWidget(OptionReader& options, ssd1327::Size size)
        : theme_(options),
          align_(read_align(options)),
          wraps_(options.flag(widget_wrap_option).value_or(false)),
          marquee_(options.flag(marquee_option).value_or(false)),
          speed_(options.integer(speed_option, 1, 200).value_or(Marquee::usual_speed)),
          size_(size) {
        if (wraps_ && marquee_) {
            options.refuse(marquee_option, "off while wrap is on");
        }
    }

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<TextWidget>(*this);
        next->text_ = value;
        if (marquee_) {
            const auto is_control = [](unsigned char c) { return c < ' '; };
            std::ranges::replace_if(next->text_, is_control, ' ');
            const Places places = next->arrange(typesetter);
            next->scrolling_ =
                Marquee::make(typesetter, theme_, next->text_, {places.body.width, size_.height},
                              {.size = places.size, .level = theme_.bright, .speed = speed_});
        }
        return next;
    }

    std::string state() const override { return text_; }
    const char* missing_value() const override { return Theme::dash; }

    std::size_t bytes() const override {
        return text_.size() + (scrolling_ ? scrolling_->bytes() : 0);
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment& moment) const override {
        const Places places = arrange(typesetter);
        const LineWriter out{frame, typesetter, theme_};
        const draw::Align align =
            align_.value_or(places.beside ? draw::Align::right : draw::Align::left);
        out.write(theme_.label, places.label, Theme::caption_size, theme_.dim(),
                  places.beside ? draw::Align::left : align);
        if (scrolling_) {
            return scrolling_->paint(frame, places.body, moment.age);
        }
        const ssd1327::Rect body = places.body;
        if (is_one_line()) {
            out.write(text_, body, places.size, theme_.bright, align);
            return std::nullopt;
        }
        draw::TextStyle style = theme_.style(places.size);
        style.align = align;
        style.wrap = wraps_ ? draw::Wrap::anywhere : draw::Wrap::none;
        style.width = body.width;
        style.height = body.height;
        typesetter.set(text_, style).paint(frame, body.origin(), theme_.bright);
        return std::nullopt;
    }

private:
    struct Places {
        ssd1327::Rect label;
        ssd1327::Rect body;
        bool beside = false; ///< The label is left of the text, as there is no room above it.
        int size = 0;
    };

    bool is_one_line() const { return !wraps_ && text_.find('\n') == std::string::npos; }

    Places arrange(draw::Typesetter& typesetter) const {
        Places places{.body = Theme::content(size_)};
        ssd1327::Rect& body = places.body;
        places.beside = !theme_.label.empty() && body.height < 2 * Theme::caption_height;
        if (places.beside) {
            const int label = typesetter.width_of(theme_.label, theme_.style(Theme::caption_size));
            places.label = {body.x, body.y, std::min(label, body.width / 2), body.height};
            const int taken = std::min(places.label.width + Theme::gap, body.width);
            body.x += taken;
            body.width -= taken;
        } else if (!theme_.label.empty()) {
            places.label = take_top(body, Theme::caption_height);
        }
        // The size follows the layer and not the text, so that it does not jump with the value.
        const int usual = places.beside ? Theme::caption_size : is_one_line() ? 14 : 11;
        const int room = std::max(body.height * 6 / 7, std::min(size_.height - 2, 10));
        places.size =
            theme_.font.size.value_or(std::clamp(room, draw::smallest_readable_size, usual));
        return places;
    }

    Theme theme_;
    std::optional<draw::Align> align_;
    bool wraps_;
    bool marquee_;
    int speed_;
    ssd1327::Size size_;
    std::string text_;
    std::shared_ptr<const Marquee> scrolling_;
};

} // namespace

std::shared_ptr<const Widget> make_text(OptionReader& options, ssd1327::Size size) {
    return std::make_shared<TextWidget>(options, size);
}

} // namespace ssd1327d
