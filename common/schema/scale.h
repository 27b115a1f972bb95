// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/schema/option_values.h"
#include "common/schema/unit.h"

namespace ssd1327::schema {

/// How a widget reads its numbers and shows them in figures. Its numbers are in the widget's unit,
/// but not yet multiplied by `scale`, so that a history follows when that option is changed.
class Scale {
public:
    /// From a widget's options. The ends of a bar or a gauge are 0 and 100 unless they are given.
    /// Throws CallError.
    explicit Scale(const OptionValues& options);

    /// Whether a text widget with these options shows a number as a meter would.
    static bool is_wanted(const OptionValues& options);

    /// The numbers in a value, each as it is written.
    std::vector<std::string_view> split(std::string_view value, Takes takes) const;

    /// Empty for a missing reading. Throws CallError if `value` is not a number either, or is in a
    /// unit of something else. After a size such as "1.2G", the figures have a prefix too.
    std::optional<double> read(std::string_view value);
    /// The same, but empty where that would throw.
    std::optional<double> number_in(std::string_view text) { return number_in(text, factor_); }

    /// If a number has been read that may mean something else, a warning. It is given once.
    std::optional<std::string> take_warning();

    /// A text from which read() gives `value` again, whatever the options.
    static std::string exact(std::optional<double> value);

    /// With the unit; a dash for no value; empty if figures are turned off.
    std::string figures(std::optional<double> value) const;

    /// For where the figures do not fit: with fewer digits, and then without the unit.
    std::vector<std::string> shorter_figures(double value) const;

    /// The longest figures that are to be expected between the ends and near `value`.
    std::string widest_figures(std::optional<double> value) const;

    /// How far along the scale `value` is, from 0 to 1. Both ends must be known.
    double share(std::optional<double> value) const;

    /// `value` as it is shown, and as `min` and `max` are.
    double scaled(double value) const { return value * factor_.value_or(1); }

    std::optional<double> min;
    std::optional<double> max;
    bool shows_figures = true;

private:
    std::optional<double> read_end(const OptionValues& options, OptionName option);
    /// `own_factor` is the `scale` that will be applied to the result, if there is one.
    std::optional<double> number_in(std::string_view text, std::optional<double> own_factor);
    int usual_decimals(double shown) const;
    std::string format(double shown) const;

    std::string unit_;
    std::optional<Stem> stem_;
    std::optional<int> decimals_;
    std::optional<double>
        range_; ///< What the usual decimals must resolve, if not the value itself.
    std::optional<double> factor_;
    DecimalMark decimal_{};
    std::optional<int> prefix_base_; ///< From `prefix`: 1000 or 1024.
    std::optional<int> seen_base_;   ///< The same, from the last size that was read.
    bool ambiguous_ = false;
};

/// The first of 1, 2, 5, 10, 20 and so on that is at least `value`. An automatic scale uses these
/// steps, so that it rarely changes.
double round_figure_above(double value);

} // namespace ssd1327::schema
