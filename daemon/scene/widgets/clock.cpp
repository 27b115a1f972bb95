// SPDX-License-Identifier: MIT
#include <ctime>

#include "scene/widgets/heading.h"
#include "scene/widgets/time_locale.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

using schema::TimeFormat;

class ClockWidget final : public Widget {
public:
    explicit ClockWidget(const OptionValues& options)
        : theme_(options),
          icon_(theme_.take_lone_icon()),
          align_(options.choice<draw::Align>("align").value_or(draw::Align::center)),
          usual_(clean_text(*options.text("format"))),
          format_(usual_),
          locale_name_(ssd1327::trim(options.text("locale").value_or(""))),
          locale_(locale_name_) {}

    std::shared_ptr<const Widget> with(const std::string& value, draw::Typesetter&) const override {
        auto next = std::make_shared<ClockWidget>(*this);
        next->format_ = value.empty() ? usual_ : TimeFormat(value);
        next->value_ = value;
        return next;
    }

    std::string state() const override { return value_; }
    std::size_t bytes() const override { return 2 * value_.size(); }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment& moment) const override {
        const auto second = std::chrono::floor<std::chrono::seconds>(moment.wall);
        const std::tm local = local_time(second);
        paint_lines({frame, typesetter, theme_}, locale_.format(format_.text(), local));
        if (!locale_.found() && !locale_name_.empty()) {
            typesetter.warnings().add(fmt::format(
                "the locale {} is not installed, so the clock is in English. 'locale -a' lists the "
                "locales. To add one, run 'dpkg-reconfigure locales', then 'systemctl restart "
                "ssd1327d'",
                cited(locale_name_)));
        }

        const int seconds_left = format_.shows_seconds() ? 1 : std::max(60 - local.tm_sec, 1);
        return second + std::chrono::seconds(seconds_left) - moment.wall;
    }

    /// It has the size of a text, or else it is large and grows with its layer.
    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        const auto size = theme_.size_for(rooms);
        if (!size) {
            return;
        }
        const ssd1327::Size caption_room{Theme::content_width(rooms.width()), Room::any};
        const Heading label(typesetter, theme_, caption_room);
        int captions = label.height();
        int least_width = label.width();
        Form form = label.form();
        for (std::size_t line = 1; line < ssd1327::lines_of(text_at({})).size(); ++line) {
            const std::string text = widest(typesetter, line, Theme::caption_size);
            const Heading caption(typesetter, theme_, {}, text, caption_room);
            captions += std::max(caption.height(), Theme::caption_height);
            least_width = std::max(least_width, caption.width());
            form = std::max(form, caption.form());
        }
        const auto room_at = [&](int letters) {
            const int width =
                Theme::icon_room(icon_, letters) +
                typesetter.width_of(widest(typesetter, 0, letters), theme_.style(letters));
            return theme_.room(form, {std::max(width, least_width), letters + 2 + captions},
                               letters);
        };
        Room fixed = room_at(*size);
        fixed.height = captions > 0 ? fixed.height : Theme::one_line_height(*size);
        rooms.offer(fixed, Form::broken);
        rooms.offer_cut(fixed);
        if (!theme_.font.size) {
            constexpr int tallest = 48;
            Room growing = room_at(std::max(rooms.pick({10, 14, 20, 28}), *size));
            growing.options = {};
            growing.most_height = captions + tallest;
            rooms.offer(growing, Form::broken);
        }
    }

private:
    std::string text_at(const std::tm& time) const { return locale_.format(format_.text(), time); }

    /// One of the lines, as it is on the day and at the hour when it is widest.
    std::string widest(draw::Typesetter& typesetter, std::size_t line, int size) const {
        std::tm time{.tm_sec = 48, .tm_min = 48, .tm_mday = 28, .tm_year = 128, .tm_yday = 300};
        std::string found;
        int most = -1;
        const auto try_each = [&](int& field, int first, int end, int step) {
            int best = field;
            for (field = first; field < end; field += step) {
                const std::string text = text_at(time);
                const auto lines = ssd1327::lines_of(text);
                const std::string_view part = line < lines.size() ? lines[line] : "";
                if (const int width = typesetter.width_of(part, theme_.style(size)); width > most) {
                    std::tie(found, most, best) = std::tuple(part, width, field);
                }
            }
            field = best;
        };
        try_each(time.tm_hour, 10, 24, 12);
        try_each(time.tm_wday, 0, 7, 1);
        try_each(time.tm_mon, 0, 12, 1);
        return found;
    }

    void paint_lines(const LineWriter& out, const std::string& text) const {
        const std::vector<std::string_view> lines = ssd1327::lines_of(text);
        if (lines.empty()) {
            return;
        }
        ssd1327::Rect area = Theme::content(out.frame.size());
        // The label and the later lines each have a row, and wrap if the first line can spare more.
        std::vector<std::string_view> small = lines;
        small.front() = theme_.label;
        const int rows = static_cast<int>(lines.size()) - (theme_.label.empty() ? 1 : 0);
        int room = area.height - rows * Theme::caption_height;
        const int kept = theme_.font.size.value_or(Theme::caption_size) + 2;
        std::vector<Heading> captions;
        for (const std::string_view line : small) {
            const std::string_view icon = captions.empty() ? theme_.icon : std::string_view();
            const ssd1327::Size most{area.width, Theme::caption_height + room - kept};
            const int height =
                captions.emplace_back(out.typesetter, theme_, icon, line, most).height();
            room -= std::max(height - Theme::caption_height, 0);
        }
        room = std::max(room, 0);
        const int size =
            theme_.size_to_fit(out.typesetter, lines.front(), {area.width, room * 7 / 8}, icon_);
        const int height = std::min(room, size + 2);
        take_top(area, (room - height) / 2);
        captions.front().paint(out, take_top(area, captions.front().height()), {}, align_);
        out.write_with_icon(icon_, lines.front(), take_top(area, height), size, theme_.bright,
                            align_);
        for (const Heading& caption : std::span(captions).subspan(1)) {
            const int taken = std::max(caption.height(), Theme::caption_height);
            caption.paint(out, take_top(area, taken), {}, align_);
        }
    }

    Theme theme_;
    std::string icon_; ///< Before the time.
    draw::Align align_;
    TimeFormat usual_;
    TimeFormat format_;
    std::string locale_name_;
    TimeLocale locale_;
    std::string value_;
};

} // namespace

std::shared_ptr<const Widget> make_clock(const OptionValues& options, ssd1327::Size) {
    return std::make_shared<ClockWidget>(options);
}

} // namespace ssd1327d
