// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scene/options.h"
#include "scene/warnings.h"

namespace ssd1327 {
enum class DecimalMark;
}

namespace ssd1327d {

/// How a widget reads its numbers and shows them in figures. Its numbers are in the widget's unit,
/// but not yet multiplied by `scale`, so that a history follows when that option is changed.
class Scale {
public:
    enum class Ends { percent, open }; ///< The default for `min` and `max`.

    /// Reads the options of its members.
    Scale(OptionReader& options, Ends ends);

    /// Empty for a missing reading. Throws CallError if `value` is not a number either. After a
    /// size such as "1.2G", the figures have a prefix too.
    std::optional<double> read(std::string_view value, Warnings& warnings);

    /// A text from which read() gives `value` again, whatever the options.
    static std::string exact(std::optional<double> value);

    /// With the unit; a dash for no value; empty if figures are turned off.
    std::string figures(std::optional<double> value) const;

    /// The longest figures between the ends, which must both be known.
    std::string widest_figures() const;

    /// How far along the scale `value` is, from 0 to 1. Both ends must be known.
    double share(std::optional<double> value) const;

    /// `value` as it is shown, and as `min` and `max` are.
    double scaled(double value) const { return value * factor_; }

    bool has_decimal_comma() const;

    std::optional<double> min;
    std::optional<double> max;
    bool shows_figures = true;

private:
    std::optional<double> number_in(std::string_view text, Warnings& warnings);
    std::optional<double> read_end(OptionReader& options, const Option& option);
    std::string format(double shown) const;

    std::string unit_;
    std::optional<int> decimals_;
    double factor_ = 1;
    ssd1327::DecimalMark decimal_{};
    std::optional<int> prefix_base_; ///< From `prefix`: 1000 or 1024.
    std::optional<int> seen_base_;   ///< The same, from the last size that was read.
};

/// The first of 1, 2, 5, 10, 20 and so on that is at least `value`. An automatic scale uses these
/// steps, so that it rarely changes.
double round_figure_above(double value);

} // namespace ssd1327d
