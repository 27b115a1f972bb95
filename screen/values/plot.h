// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

#include "history/trend.h"
#include "values/value.h"

namespace ssd1327::screen {

/// Makes a graph's History of its readings.
class Plot {
public:
    /// With a trend, the samples are that trend's slots.
    explicit Plot(std::shared_ptr<Trend> trend = nullptr);

    bool has_trend() const { return trend_ != nullptr; }
    /// Goes on from the plot of a row as it was before a reload.
    void continue_from(const Plot& earlier, const History& its_history, History& history);

    /// Each line is a sample; those of a list replace all others. `number` is that of the last.
    void add(History& history, std::string_view lines, bool is_list, std::optional<double> number);
    /// Time moves a trend on. Returns how long it is until it does so again.
    std::chrono::milliseconds advance(History& history);

private:
    std::shared_ptr<Trend> trend_;
    std::optional<double> held_; ///< A value lasts until the next reading or failure.
    std::string newest_ = schema::dash;
};

} // namespace ssd1327::screen
