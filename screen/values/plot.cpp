// SPDX-License-Identifier: MIT
#include "values/plot.h"

#include <fmt/core.h>

#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

/// More than any panel has columns.
constexpr std::size_t most_samples = 260;

History new_history(bool is_list) {
    static std::uint64_t last_id = 0;
    return {.id = ++last_id, .is_list = is_list};
}

void add_sample(History& history, std::string_view sample) {
    if (history.newest.size() == most_samples) {
        history.newest.pop_front();
    }
    history.newest.emplace_back(trim(sample).empty() ? schema::dash : sample);
    ++history.count;
}

} // namespace

Plot::Plot(std::shared_ptr<Trend> trend) : trend_(std::move(trend)) {
    if (trend_) {
        trend_->count(std::nullopt, Moment::now());
    }
}

void Plot::continue_from(const Plot& earlier, const History& its_history, History& history) {
    if (trend_ == earlier.trend_) {
        history = its_history;
    }
    held_ = earlier.held_;
    newest_ = earlier.newest_;
}

void Plot::add(History& history, std::string_view text, bool is_list,
               std::optional<double> number) {
    const std::vector<std::string_view> lines = lines_of(text);
    newest_ = lines.back();
    if (trend_) {
        trend_->count(std::exchange(held_, number), Moment::now());
        if (number) {
            trend_->touch(*number);
        }
        advance(history);
        return;
    }
    held_ = number;
    if (history.id == 0 || is_list || history.is_list) {
        history = new_history(is_list);
    }
    // A list that is too long is thinned out, so that all of its span shows.
    const std::size_t count = is_list ? std::min(lines.size(), most_samples) : lines.size();
    for (std::size_t i = 0; i < count; ++i) {
        add_sample(history,
                   lines[count == lines.size() ? i : i * (lines.size() - 1) / (count - 1)]);
    }
}

std::chrono::milliseconds Plot::advance(History& history) {
    trend_->count(held_, Moment::now());
    History next = new_history(true);
    for (const std::optional<double> mean : trend_->means()) {
        // With an exponent, a number means the same whatever the row's `decimal`.
        add_sample(next, mean ? fmt::format("{:.5e}", *mean) : "");
    }
    // The graph's figure is its last sample, and must be the reading and not a mean.
    next.newest.back() = newest_;
    if (next.newest != history.newest) {
        history = std::move(next);
    }
    return trend_->until_next_slot();
}

} // namespace ssd1327::screen
