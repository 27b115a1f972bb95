// SPDX-License-Identifier: MIT
#include "scene/widgets/scale.h"

#include <algorithm>
#include <cmath>

#include "base/call_error.h"
#include "scene/input.h"

namespace ssd1327d {
namespace {

constexpr Option min_option{Option::widget, "min", "N",
                            "bar, gauge, graph: the low end of the scale"};
constexpr Option max_option{Option::widget, "max", "N",
                            "bar, gauge, graph: the high end of the scale"};
constexpr Option unit_option{Option::widget, "unit", "TEXT",
                             "bar, gauge, graph: shown after the number"};
constexpr Option decimals_option{Option::widget, "decimals", "N",
                                 "bar, gauge, graph: digits after the point, 0 to 6"};
constexpr Option number_option{Option::widget, "number", "[=FLAG]",
                               "bar, gauge, graph: show the value as a number; on"};

} // namespace

Scale::Scale(OptionReader& options, Ends ends)
    : min(options.number(min_option)), max(options.number(max_option)) {
    const bool percent = ends == Ends::percent && !min && !max;
    unit = clean_text(options.text(unit_option, limits::name_bytes).value_or(percent ? "%" : ""));
    std::ranges::replace(unit, '\n', ' ');
    decimals = options.integer(decimals_option, 0, 6);
    if (!decimals && unit == "%") {
        decimals = 0;
    }
    shows_figures = options.flag(number_option).value_or(true);
    if (ends == Ends::percent) {
        min = min.value_or(0);
        max = max.value_or(100);
    }
    if (min && max && *min >= *max) {
        throw CallError(CallError::Kind::invalid_args,
                        "min is {} and max is {}, but min must be less", *min, *max);
    }
}

double Scale::read(std::string_view value) const {
    const auto number = parse_number(value, unit);
    if (!number) {
        throw CallError(CallError::Kind::invalid_args,
                        "the value is {}, but must be a number, such as 42, 42.5 or 42{}",
                        cited(value), unit.empty() ? "%" : unit);
    }
    return *number;
}

std::string Scale::figures(std::optional<double> value) const {
    if (!shows_figures) {
        return {};
    }
    if (!value) {
        return "–";
    }
    const double magnitude = std::abs(*value);
    const int places = decimals.value_or(magnitude < 10 ? 2 : magnitude < 100 ? 1 : 0);
    const double shift = std::pow(10, places);
    // Halves go up, as people round; and adding 0 turns a -0 into 0.
    std::string digits = fmt::format("{:.{}f}", std::round(*value * shift) / shift + 0.0, places);
    if (!decimals && places > 0) {
        digits.erase(digits.find_last_not_of('0') + 1);
        digits.erase(digits.find_last_not_of('.') + 1);
    }
    return digits + unit;
}

std::string Scale::widest_figures() const {
    // A value just inside an end has decimals that the end itself may lack.
    const double step = (*max - *min) / 81;
    return std::max({figures(min), figures(max), figures(*min + step), figures(*max - step)},
                    [](const auto& a, const auto& b) { return a.size() < b.size(); });
}

double Scale::share(std::optional<double> value) const {
    return (std::clamp(value.value_or(*min), *min, *max) - *min) / (*max - *min);
}

} // namespace ssd1327d
