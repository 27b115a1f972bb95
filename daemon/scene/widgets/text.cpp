// SPDX-License-Identifier: MIT
#include "scene/draw/fit.h"
#include "scene/widgets/heading.h"
#include "scene/widgets/marquee.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

class TextWidget final : public Widget {
public:
    TextWidget(const OptionValues& options, ssd1327::Size size)
        : theme_(options),
          icon_(theme_.take_lone_icon()),
          align_(options.choice<draw::Align>("align")),
          wraps_(options.flag("wrap")),
          marquee_(options.flag("marquee").value_or(false)),
          speed_(*options.integer("speed")),
          size_(size) {
        if (Scale::is_wanted(options)) {
            scale_.emplace(options);
        }
    }

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<TextWidget>(*this);
        next->given_ = next->text_ = value;
        if (std::optional<Scale>& scale = next->scale_) {
            next->number_ = scale->number_in(value);
            next->text_ = next->number_ ? scale->figures(next->number_) : value;
            typesetter.warnings().add(scale->take_warning());
        }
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

    std::string state() const override { return given_; }
    std::optional<std::string> figures() const override {
        return number_ ? std::optional(text_) : std::nullopt;
    }

    std::size_t bytes() const override {
        return text_.size() + (scrolling_ ? scrolling_->bytes() : 0);
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment& moment) const override {
        const Places places = arrange(typesetter);
        const LineWriter out{frame, typesetter, theme_};
        const draw::Align align =
            align_.value_or(places.beside ? draw::Align::right : draw::Align::left);
        if (places.beside) {
            out.write_with_icon(theme_.icon, theme_.label, places.label, Theme::caption_size,
                                theme_.dim());
        } else {
            Heading(typesetter, theme_, places.label.size()).paint(out, places.label, {}, align);
        }
        const ssd1327::Rect body = places.body;
        const int icon = Theme::icon_room(icon_, places.size);
        ssd1327::Rect line{body.x - icon, body.y, body.width + icon, body.height};
        if (!scrolling_ && (number_ || is_one_line())) {
            const std::string text = number_ ? theme_.figures_to_fit(typesetter, *scale_, number_,
                                                                     places.size, body.width)
                                             : text_;
            out.write_with_icon(icon_, text, line, places.size, theme_.bright, align);
            return std::nullopt;
        }
        line.height = scrolling_ ? line.height : Theme::row_height(places.size);
        out.write_with_icon(icon_, {}, line, places.size, theme_.bright);
        if (scrolling_) {
            return scrolling_->paint(frame, body, moment.age);
        }
        draw::TextStyle style = theme_.style(places.size);
        style.align = align;
        style.wrap = wraps_.value_or(false) ? draw::Wrap::anywhere : draw::Wrap::none;
        style.width = body.width;
        style.height = body.height;
        typesetter.set(text_, style).paint(frame, body.origin(), theme_.bright);
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        const auto size = theme_.size_for(rooms);
        if (!size) {
            return;
        }
        const int icon = Theme::icon_room(icon_, *size);
        const int width = std::max(Theme::content_width(rooms.width()) - icon, 1);
        const Heading label(typesetter, theme_, {width, Room::any});
        const auto room = [&](Form form, ssd1327::Size body, bool wrap) {
            Room made =
                theme_.room(form, {std::max(label.width(), icon + body.width), body.height}, *size);
            if (label.height() > 0) {
                made.height = Theme::padded(label.height() + std::max(body.height, least_body));
            } else if (is_one_line() && !wrap) {
                made.height = Theme::one_line_height(*size);
            }
            if (wrap && !wraps_) {
                made.options["wrap"] = "true";
            }
            made.most_width = may_shorten() ? Room::any : 0;
            return made;
        };
        const bool may_wrap = wraps_.value_or(!marquee_);
        const ssd1327::Size whole = unwrapped_size(typesetter, *size, rooms.is_roomy());
        if (is_one_line() && label.height() == 0) {
            rooms.offer(room(Form::line, whole, false), Form::line);
        } else if (is_one_line()) {
            offer_beside(rooms, typesetter, *size);
        }
        rooms.offer(room(label.form(), whole, false), may_wrap ? Form::stacked : Form::broken);
        Room cut = room(Form::cut, whole, false);
        if (may_wrap) {
            const bool broken =
                body_size(typesetter, *size, draw::Wrap::words, width).width > width;
            const Form form = std::max(label.form(), broken ? Form::broken : Form::wrapped);
            cut = room(form, body_size(typesetter, *size, draw::Wrap::anywhere, width), true);
            rooms.offer(cut, Form::broken);
        }
        rooms.offer_cut(cut);
    }

private:
    /// With less than this under it, the label goes beside the text.
    static constexpr int least_body = Theme::caption_height;

    struct Places {
        ssd1327::Rect label;
        ssd1327::Rect body;
        bool beside = false; ///< The label is left of the text, as there is no room above it.
        int size = 0;
    };

    /// The options say what is to become of a long line, so it need not be whole.
    bool may_shorten() const { return !number_ && !wraps_.value_or(!marquee_); }

    bool is_one_line() const {
        return !wraps_.value_or(false) && text_.find('\n') == std::string::npos;
    }

    Places arrange(draw::Typesetter& typesetter) const {
        Places places{.body = Theme::content(size_)};
        ssd1327::Rect& body = places.body;
        places.beside = !theme_.label.empty() && body.height < Theme::caption_height + least_body;
        if (!places.beside) {
            const int kept = std::max(theme_.font.size.value_or(0), least_body);
            const Heading label(typesetter, theme_, {body.width, body.height - kept});
            places.label = take_top(body, label.height());
        }
        // The size follows the layer and not the text, so that it does not jump with the value.
        const int usual = places.beside ? Theme::caption_size : is_one_line() ? 14 : 11;
        const int room = std::max(body.height * 6 / 7, std::min(size_.height - 2, 10));
        places.size =
            theme_.font.size.value_or(std::clamp(room, draw::smallest_readable_size, usual));
        if (places.beside) {
            // The label gets more than half only if the text does not need it.
            int label = label_width(typesetter);
            if (label > body.width / 2) {
                const int text = unwrapped_size(typesetter, places.size, false).width;
                label = std::clamp(body.width - Theme::gap - text, body.width / 2, label);
            }
            places.label = {body.x, body.y, label, body.height};
        }
        const int taken = std::min(
            places.beside ? places.label.width + Theme::gap : Theme::icon_room(icon_, places.size),
            body.width);
        body.x += taken;
        body.width -= taken;
        return places;
    }

    int label_width(draw::Typesetter& typesetter) const {
        return theme_.caption_width(typesetter, Theme::caption_size);
    }

    /// What the text needs, with its lines broken at `width` if it wraps.
    ssd1327::Size body_size(draw::Typesetter& typesetter, int size, draw::Wrap wrap,
                            int width) const {
        const std::string text = number_ ? scale_->widest_figures(number_) : text_;
        draw::TextStyle style = theme_.style(size);
        style.wrap = number_ ? draw::Wrap::none : wrap;
        style.width = style.wrap != draw::Wrap::none ? std::optional(width) : std::nullopt;
        return wrap == draw::Wrap::none && is_one_line()
                   ? ssd1327::Size{typesetter.width_of(text, style),
                                   Theme::one_line_height(size) - 2}
                   : typesetter.set(text, style).size();
    }

    /// A line gets smaller letters before it ends in an ellipsis. A marquee loses nothing.
    ssd1327::Size unwrapped_size(draw::Typesetter& typesetter, int size, bool roomy) const {
        ssd1327::Size needed = body_size(typesetter, size, draw::Wrap::none, 0);
        if (may_shorten() && (marquee_ || !roomy)) {
            const int a_dozen_letters = 6 * size;
            needed.width = marquee_ ? a_dozen_letters : std::min(needed.width, a_dozen_letters);
        }
        return needed;
    }

    void offer_beside(Rooms& rooms, draw::Typesetter& typesetter, int size) const {
        // A much larger value would not look as if it were on the label's line.
        constexpr int largest = 14;
        size = theme_.font.size.value_or(std::min(size, 12));
        if (rooms.for_headline() || size > largest) {
            return;
        }
        const int text = unwrapped_size(typesetter, size, rooms.is_roomy()).width;
        Room room = theme_.room(Form::line, {label_width(typesetter) + Theme::gap + text, 0}, size);
        room.height = Theme::one_line_height(std::max(size, 9));
        room.most_width = Room::any;
        rooms.offer(room, Form::line);
    }

    Theme theme_;
    std::string icon_; ///< Before the text.
    std::optional<draw::Align> align_;
    std::optional<bool> wraps_;
    bool marquee_;
    int speed_;
    ssd1327::Size size_;
    std::optional<Scale> scale_;
    std::string given_;
    std::optional<double> number_; ///< If the text is its figures.
    std::string text_;
    std::shared_ptr<const Marquee> scrolling_;
};

} // namespace

std::shared_ptr<const Widget> make_text(const OptionValues& options, ssd1327::Size size) {
    return std::make_shared<TextWidget>(options, size);
}

} // namespace ssd1327d
