// SPDX-License-Identifier: MIT
#include <ctime>

#include "base/call_error.h"
#include "common/text/text.h"
#include "scene/input.h"
#include "scene/widgets/theme.h"
#include "scene/widgets/time_locale.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

constexpr Option format_option{Option::widget, "format", "FORMAT", "clock: as for date(1); %H:%M"};
constexpr Option locale_option{Option::widget, "locale", "LOCALE",
                               "clock: such as de_DE; the system's"};

std::string read_locale_name(OptionReader& options) {
    const auto name = ssd1327::trim(options.text(locale_option, limits::name_bytes).value_or(""));
    if (!TimeLocale::is_name(name)) {
        options.refuse(locale_option, "a name that 'locale -a' lists, such as de_DE.UTF-8");
    }
    return std::string(name);
}

/// A format for strftime() that holds only plain conversions: no widths, which could ask for any
/// amount of memory, and nothing that the C library leaves undefined.
class TimeFormat {
public:
    explicit TimeFormat(std::string format) : format_(std::move(format)) {
        constexpr std::string_view conversions = "aAbBcCdDeFgGhHIjklmMnpPrRsStTuUVwWxXyYzZ%";
        constexpr std::string_view with_seconds = "crsSTX";
        constexpr std::string_view flags = "-_0^";
        check_text("the clock's format", format_, limits::name_bytes);
        for (auto at = format_.find('%'); at != std::string::npos; at = format_.find('%', at + 1)) {
            const auto start = at++;
            if (flags.find(format_[at]) != std::string_view::npos) {
                ++at;
            }
            if (conversions.find(format_[at]) == std::string_view::npos) {
                throw CallError(
                    CallError::Kind::invalid_args,
                    "the clock's format has no known conversion at {}; use those of "
                    "strftime, such as %H:%M:%S or %a %-d %b, and %% for a percent sign",
                    cited(std::string_view(format_).substr(start)));
            }
            shows_seconds_ |= with_seconds.find(format_[at]) != std::string_view::npos;
        }
    }

    bool shows_seconds() const { return shows_seconds_; }
    const std::string& text() const { return format_; }

private:
    std::string format_;
    bool shows_seconds_ = false;
};

class ClockWidget final : public Widget {
public:
    explicit ClockWidget(OptionReader& options)
        : theme_(options),
          align_(read_align(options).value_or(draw::Align::center)),
          usual_(clean_text(options.text(format_option).value_or("%H:%M"))),
          format_(usual_),
          locale_name_(read_locale_name(options)),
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

private:
    void paint_lines(const LineWriter& out, const std::string& text) const {
        const std::vector<std::string_view> lines = lines_of(text);
        if (lines.empty()) {
            return;
        }
        ssd1327::Rect area = Theme::content(out.frame.size());
        const int captions = static_cast<int>(lines.size()) - (theme_.label.empty() ? 1 : 0);
        const int room = std::max(area.height - captions * Theme::caption_height, 0);
        const int size =
            theme_.size_to_fit(out.typesetter, lines.front(), {area.width, room * 7 / 8});
        const int height = std::min(room, size + 2);
        const auto caption = [&](std::string_view line) {
            if (area.height > 0) {
                out.write(line, take_top(area, Theme::caption_height), Theme::caption_size,
                          theme_.dim(), align_);
            }
        };
        take_top(area, (room - height) / 2);
        if (!theme_.label.empty()) {
            caption(theme_.label);
        }
        out.write(lines.front(), take_top(area, height), size, theme_.bright, align_);
        std::for_each(lines.begin() + 1, lines.end(), caption);
    }

    Theme theme_;
    draw::Align align_;
    TimeFormat usual_;
    TimeFormat format_;
    std::string locale_name_;
    TimeLocale locale_;
    std::string value_;
};

} // namespace

std::shared_ptr<const Widget> make_clock(OptionReader& options, ssd1327::Size) {
    return std::make_shared<ClockWidget>(options);
}

} // namespace ssd1327d
