// SPDX-License-Identifier: MIT
#include <cmath>

#include <fmt/format.h>

#include "scene/widgets/scale.h"
#include "scene/widgets/theme.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

constexpr Option step_option{Option::widget, "step", "PIXELS", "graph: the width of a sample; 2"};

/// The first of 1, 2, 5, 10, 20 and so on that is at least `value`. An automatic scale uses these
/// steps, so that it rarely changes.
double round_figure_above(double value) {
    if (value < 1e-12) {
        return 1;
    }
    const double decade = std::pow(10, std::floor(std::log10(value)));
    const double lead = value / decade;
    return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

class GraphWidget final : public Widget {
public:
    GraphWidget(OptionReader& options, ssd1327::Size size)
        : theme_(options),
          scale_(options, Scale::Ends::open),
          step_(options.integer(step_option, 1, 64).value_or(2)),
          capacity_((Theme::content(size).width + step_ - 2) / step_ + 1) {}

    std::shared_ptr<const Widget> with(const std::string& value, draw::Typesetter&) const override {
        auto next = std::make_shared<GraphWidget>(*this);
        std::vector<double>& history = next->history_;
        if (value.empty()) {
            scale_.read(value);
        }
        for (const std::string_view line : lines_of(value)) {
            history.push_back(scale_.read(line));
        }
        history.erase(history.begin(), history.end() - std::min(std::ssize(history), capacity_));
        history.shrink_to_fit();
        return next;
    }

    std::string state() const override {
        std::string lines;
        for (const double sample : history_) {
            fmt::format_to(std::back_inserter(lines), "{}\n", sample);
        }
        return lines;
    }

    std::size_t longest_state() const override { return 16 * limits::text_bytes; }

    /// A full history as state() writes it, so that a sample is never refused for lack of memory.
    std::size_t bytes() const override { return capacity_ * 24; }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        ssd1327::Rect area = Theme::content(frame.size());
        const int size = theme_.font.size.value_or(Theme::caption_size);
        const int row_height = size + size / 5;
        if ((scale_.shows_figures || !theme_.label.empty()) && area.height >= row_height + 8) {
            const auto newest = history_.empty() ? std::nullopt : std::optional(history_.back());
            LineWriter{frame, typesetter, theme_}.heading(take_top(area, row_height),
                                                          scale_.figures(newest), size);
        }
        draw::fill(frame, {area.x, area.bottom() - 1, area.width, 1}, theme_.faint());
        if (!history_.empty()) {
            plot(frame, area);
        }
        return std::nullopt;
    }

private:
    Scale closed_scale() const {
        const auto [least, most] = std::ranges::minmax(history_);
        Scale closed = scale_;
        if (!closed.min) {
            const double base = std::min(0.0, closed.max.value_or(0));
            const bool below = least < base || closed.max <= base;
            closed.min = below ? base - round_figure_above(base - least) : base;
        }
        if (!closed.max) {
            const double base = scale_.min.value_or(0);
            closed.max = base + round_figure_above(most - base);
        }
        // With very large numbers, rounding can make the two ends equal.
        closed.max = std::max(*closed.max, std::nextafter(*closed.min, HUGE_VAL));
        return closed;
    }

    /// From the newest sample at the right edge leftwards: a bright line above a faint area.
    void plot(ssd1327::Frame& frame, ssd1327::Rect area) const {
        const Scale closed = closed_scale();
        const int newest = static_cast<int>(history_.size()) - 1;
        const int columns = std::min(area.width, newest * step_ + 1);
        const auto top_of = [&](int column) {
            const int index = newest - column / step_;
            const double share = std::lerp(closed.share(history_[index]),
                                           closed.share(history_[std::max(index - 1, 0)]),
                                           static_cast<double>(column % step_) / step_);
            return area.bottom() - 1 - static_cast<int>(std::lround(share * (area.height - 1)));
        };
        for (int column = 0; column < columns; ++column) {
            const int x = area.right() - 1 - column;
            const int top = top_of(column);
            // The line reaches down to where its lower neighbour starts.
            const int reach = std::max({top + 1, top_of(std::max(column - 1, 0)),
                                        top_of(std::min(column + 1, columns - 1))});
            frame.fill({x, top, 1, area.bottom() - top}, theme_.faint());
            frame.fill({x, top, 1, reach - top}, theme_.bright);
        }
    }

    Theme theme_;
    Scale scale_;
    int step_;
    std::ptrdiff_t capacity_;
    std::vector<double> history_; ///< Oldest first.
};

} // namespace

std::shared_ptr<const Widget> make_graph(OptionReader& options, ssd1327::Size size) {
    return std::make_shared<GraphWidget>(options, size);
}

} // namespace ssd1327d
