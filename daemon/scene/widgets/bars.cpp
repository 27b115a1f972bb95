// SPDX-License-Identifier: MIT
#include <cmath>

#include "scene/widgets/heading.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

class BarsWidget final : public Widget {
public:
    explicit BarsWidget(const OptionValues& options)
        : theme_(options), scale_(options), grows_(!scale_.max) {
        scale_.min = scale_.min.value_or(scale_.max.value_or(1) > 0 ? 0 : *scale_.max - 100);
        scale_.max = scale_.max.value_or(*scale_.min < 0 ? 0 : 2 * *scale_.min + 100);
        // With very large numbers, rounding can make the two ends equal.
        scale_.max = std::max(*scale_.max, std::nextafter(*scale_.min, HUGE_VAL));
    }

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<BarsWidget>(*this);
        Scale& scale = next->scale_;
        next->text_ = value;
        next->values_.clear();
        for (const std::string_view part : scale.split(value, schema::Takes::numbers)) {
            const auto number = scale.read(part);
            if (grows_ && number && scale.scaled(*number) > *scale.max) {
                scale.max = schema::round_figure_above(scale.scaled(*number));
            }
            next->values_.push_back(number);
        }
        typesetter.warnings().add(scale.take_warning());
        return next;
    }

    std::string state() const override { return text_; }

    std::size_t bytes() const override {
        return text_.size() + values_.size() * sizeof(values_[0]);
    }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme_};
        ssd1327::Rect area = Theme::content(frame.size());
        const int size = theme_.font.size.value_or(Theme::caption_size);
        if (area.height >= Theme::row_height(size) + least_plot) {
            const Heading heading(typesetter, theme_, {area.width, area.height - least_plot}, size);
            heading.paint(out, take_top(area, heading.height()));
        }
        if (std::ranges::count(values_, std::optional<double>()) == std::ssize(values_)) {
            out.write(dash, area, size, theme_.bright, draw::Align::center);
        } else if (!area.empty()) {
            paint_bars(out, area);
        }
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        offer_plot(rooms, typesetter, theme_, {}, static_cast<int>(values_.size()));
    }

private:
    /// All bars have one width. With more values than pixels, a bar shows the highest of several.
    void paint_bars(const LineWriter& out, ssd1327::Rect area) const {
        ssd1327::Frame& frame = out.frame;
        const int values = static_cast<int>(values_.size());
        const int bars = std::min(values, area.width);
        const int pitch = area.width / bars;
        const int width = pitch - (pitch >= 12 ? 2 : pitch >= 3 ? 1 : 0);
        const int left = area.x + (area.width - (bars - 1) * pitch - width) / 2;
        for (int i = 0; i < values; ++i) {
            if (!values_[i]) {
                continue;
            }
            const int x = left + i * bars / values * pitch;
            const auto height =
                static_cast<int>(std::lround(scale_.share(values_[i]) * area.height));
            if (frame.at(x, area.bottom() - 1) == 0) {
                out.shade({x, area.bottom() - 1, width, 1});
            }
            draw::fill(frame, {x, area.bottom() - height, width, height}, theme_.bright);
        }
    }

    Theme theme_;
    Scale scale_;
    bool grows_; ///< No `max` was given, so it rises when a value is higher.
    std::string text_;
    std::vector<std::optional<double>> values_;
};

} // namespace

std::shared_ptr<const Widget> make_bars(const OptionValues& options, ssd1327::Size) {
    return std::make_shared<BarsWidget>(options);
}

} // namespace ssd1327d
