// SPDX-License-Identifier: MIT
#include <cmath>
#include <utility>

#include "scene/widgets/heading.h"
#include "scene/widgets/widget.h"

namespace ssd1327d {
namespace {

using schema::round_figure_above;

class GraphWidget final : public Widget {
public:
    GraphWidget(const OptionValues& options, ssd1327::Size size)
        : theme_(options), scale_(options), step_(*options.integer("step")) {
        const int width = Theme::content(size).width;
        capacity_ = options.integer("samples").value_or((width + step_ - 2) / step_ + 1);
        if (options.has("samples")) {
            step_ = std::max(width - 1, 1);
            steps_ = std::max(static_cast<int>(capacity_) - 1, 1);
        }
    }

    std::shared_ptr<const Widget> with(const std::string& value,
                                       draw::Typesetter& typesetter) const override {
        auto next = std::make_shared<GraphWidget>(*this);
        std::vector<double>& history = next->history_;
        const std::string_view lines = value.empty() ? dash : std::string_view(value);
        for (const std::string_view line : scale_.split(lines, schema::Takes::samples)) {
            history.push_back(next->scale_.read(line).value_or(gap));
            next->newest_ = line;
        }
        history.erase(history.begin(), history.end() - std::min(std::ssize(history), capacity_));
        history.shrink_to_fit();
        typesetter.warnings().add(next->scale_.take_warning());
        return next;
    }

    std::string state() const override {
        std::string lines;
        for (std::size_t i = 0; i + 1 < history_.size(); ++i) {
            lines += Scale::exact(sample(i)) + '\n';
        }
        return lines + newest_;
    }

    bool moves_with_every_value() const override { return true; }
    std::size_t longest_state() const override { return 16 * limits::text_bytes; }

    /// A full history as state() writes it, so that a sample is never refused for lack of memory.
    std::size_t bytes() const override { return capacity_ * 24; }

    std::optional<Duration> paint(ssd1327::Frame& frame, draw::Typesetter& typesetter,
                                  const Moment&) const override {
        const LineWriter out{frame, typesetter, theme_};
        ssd1327::Rect area = Theme::content(frame.size());
        const int size = theme_.font.size.value_or(Theme::caption_size);
        if (area.height >= Theme::row_height(size) + least_plot) {
            const Heading heading(typesetter, theme_, {area.width, area.height - least_plot}, size,
                                  scale_.widest_figures(newest()));
            heading.paint(out, take_top(area, heading.height()),
                          theme_.figures_to_fit(typesetter, scale_, newest(), size, area.width));
        }
        out.shade({area.x, area.bottom() - 1, area.width, 1});
        if (!history_.empty()) {
            plot(out, area);
        }
        return std::nullopt;
    }

    void measure(Rooms& rooms, draw::Typesetter& typesetter) const override {
        offer_plot(rooms, typesetter, theme_, scale_.widest_figures(newest()), 0);
    }

private:
    static constexpr double gap = NAN;

    std::optional<double> newest() const {
        return history_.empty() ? std::nullopt : sample(history_.size() - 1);
    }

    std::optional<double> sample(std::size_t index) const {
        return std::isnan(history_[index]) ? std::nullopt : std::optional(history_[index]);
    }

    Scale closed_scale() const {
        double least = gap; // fmin() and fmax() skip gaps.
        double most = gap;
        for (const double each : history_) {
            least = std::fmin(least, scale_.scaled(each));
            most = std::fmax(most, scale_.scaled(each));
        }
        if (std::isnan(least)) {
            least = most = 0;
        }
        Scale closed = scale_;
        if (!closed.min && !closed.max) {
            // Equal samples lie halfway up, unless they are 0.
            const bool flat = most - least < 1e-9;
            const double step = round_figure_above(flat ? std::abs(most) / 10 : (most - least) / 4);
            closed.min = step * (std::floor(least / step) - (flat && least != 0 ? 1 : 0));
            closed.max = step * (std::ceil(most / step) + (flat ? 1 : 0));
        } else if (!closed.min) {
            closed.min = *closed.max - round_figure_above(*closed.max - least);
        } else if (!closed.max) {
            closed.max = *closed.min + round_figure_above(most - *closed.min);
        }
        // With very large numbers, rounding can make the two ends equal.
        closed.max = std::max(*closed.max, std::nextafter(*closed.min, HUGE_VAL));
        return closed;
    }

    /// From the newest sample at the right edge leftwards: a bright line above a faint area.
    void plot(const LineWriter& out, ssd1327::Rect area) const {
        const Scale closed = closed_scale();
        const int last = static_cast<int>(history_.size()) - 1;
        const int columns = std::min(area.width, last * step_ / steps_ + 1);
        const auto top_of = [&](int column) -> std::optional<int> {
            const int index = last - column * steps_ / step_;
            if (column >= columns || !sample(index)) {
                return std::nullopt;
            }
            const double older = sample(std::max(index - 1, 0)).value_or(history_[index]);
            const double share = std::lerp(closed.share(history_[index]), closed.share(older),
                                           static_cast<double>(column * steps_ % step_) / step_);
            return area.bottom() - 1 - static_cast<int>(std::lround(share * (area.height - 1)));
        };
        std::optional<int> found;
        std::optional<int> left = top_of(0);
        for (int column = 0; column < columns; ++column) {
            const auto right = std::exchange(found, std::exchange(left, top_of(column + 1)));
            if (!found) {
                continue;
            }
            const int x = area.right() - 1 - column;
            const int top = *found;
            // The line reaches down to where its lower neighbour starts.
            const int reach = std::max({top + 1, right.value_or(top), left.value_or(top)});
            out.shade({x, top, 1, area.bottom() - top});
            out.frame.fill({x, top, 1, reach - top}, theme_.bright);
        }
    }

    Theme theme_;
    Scale scale_;
    int step_; ///< So many columns hold `steps_` samples.
    int steps_ = 1;
    std::ptrdiff_t capacity_ = 0;
    std::vector<double> history_; ///< Oldest first.
    std::string newest_;          ///< As it was given, since its unit can affect the figures.
};

} // namespace

std::shared_ptr<const Widget> make_graph(const OptionValues& options, ssd1327::Size size) {
    return std::make_shared<GraphWidget>(options, size);
}

} // namespace ssd1327d
