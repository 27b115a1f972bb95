// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "scene/options.h"

namespace ssd1327d {

/// How a bar, a gauge or a graph reads its numbers and shows them in figures.
struct Scale {
    enum class Ends { percent, open }; ///< The default for `min` and `max`.

    /// Reads `min`, `max`, `unit`, `decimals` and `number`.
    Scale(OptionReader& options, Ends ends);

    /// Throws CallError if `value` is not a number.
    double read(std::string_view value) const;

    /// With the unit; a dash for no value; empty if figures are turned off.
    std::string figures(std::optional<double> value) const;

    /// The longest figures between the ends, which must both be known.
    std::string widest_figures() const;

    /// How far along the scale `value` is, from 0 to 1. Both ends must be known.
    double share(std::optional<double> value) const;

    std::optional<double> min;
    std::optional<double> max;
    std::string unit;
    std::optional<int> decimals;
    bool shows_figures = true;
};

} // namespace ssd1327d
