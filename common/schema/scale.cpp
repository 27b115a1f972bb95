// SPDX-License-Identifier: MIT
#include "common/schema/scale.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/schema/input.h"

namespace ssd1327::schema {
namespace {

/// With `places` after the point, or with at most that many if not `padded`.
std::string rounded(double value, int places, bool padded) {
    const double shift = std::pow(10, places);
    // Halves go up, as people round; and adding 0 turns a -0 into 0.
    std::string digits = fmt::format("{:.{}f}", std::round(value * shift) / shift + 0.0, places);
    if (!padded && places > 0) {
        digits.erase(digits.find_last_not_of('0') + 1);
        digits.erase(digits.find_last_not_of('.') + 1);
    }
    return digits;
}

} // namespace

Scale::Scale(const OptionValues& options)
    : shows_figures(*options.flag("number")),
      decimals_(options.integer("decimals")),
      factor_(options.has("scale") ? options.number("scale") : std::nullopt),
      decimal_(options.choice<DecimalMark>("decimal").value_or(DecimalMark::unknown)),
      prefix_base_(options.integer("prefix")) {
    const bool closed = facts_of(*options.choice<Kind>("kind")).takes == Takes::number;
    const bool percent = closed && !options.has("min") && !options.has("max") && !prefix_base_;
    unit_ = clean_text(options.text("unit").value_or(percent ? "%" : ""));
    std::ranges::replace(unit_, '\n', ' ');
    stem_ = stem_of(unit_);
    if (!decimals_ && unit_ == "%") {
        decimals_ = 0;
    }
    if (std::abs(scaled(1)) < 1e-18) {
        options.refuse("scale", "a factor other than 0, such as 0.001");
    }
    min = read_end(options, "min");
    max = read_end(options, "max");
    ambiguous_ = false;
    if (closed) {
        min = min.value_or(0);
        max = max.value_or(100);
    }
    if (min && max && *min >= *max) {
        throw CallError(CallError::Kind::invalid_args,
                        "min is {} and max is {}, but min must be less", *min, *max);
    }
    if (min && options.has("max")) {
        range_ = *max - *min;
    } else if (is_temperature(unit_)) {
        range_ = 1; // Its 0 is nothing special, so a value near it is not a small one.
    }
}

bool Scale::is_wanted(const OptionValues& options) {
    return options.has("unit") || options.has("decimals") || options.has("scale") ||
           options.has("prefix") || options.has("decimal");
}

std::vector<std::string_view> Scale::split(std::string_view value, Takes takes) const {
    if (takes != Takes::numbers) {
        return takes == Takes::samples && !value.empty() ? lines_of(value) : std::vector{value};
    }
    // "0;1;4;", as cava prints them, or "0 1 4", "0,1,4" or "[0, 1, 4]".
    value = trim(value, " \t\n[]()");
    const auto has = [&](std::string_view marks) {
        return value.find_first_of(marks) != value.npos;
    };
    const bool spaced = has(" \t\n") || decimal_ == DecimalMark::comma;
    const std::string_view marks = has(";") ? ";" : spaced ? " \t\n" : ",";
    std::vector<std::string_view> parts;
    while (!value.empty()) {
        parts.push_back(value.substr(0, value.find_first_of(marks)));
        value = trim(value.substr(std::min(parts.back().size() + 1, value.size())));
    }
    return parts;
}

std::optional<double> Scale::read_end(const OptionValues& options, OptionName option) {
    const auto text = options.text(option);
    const auto end = text ? number_in(*text, std::nullopt) : std::nullopt;
    if (text && !end) {
        options.refuse(option, read_reading(*text) && !unit_.empty()
                                   ? fmt::format("a number in {}", trim(unit_))
                                   : "a number, such as 42, -0.5 or 8G");
    }
    return end;
}

std::optional<double> Scale::number_in(std::string_view text, std::optional<double> own_factor) {
    const auto reading = read_reading(text, decimal_, unit_);
    if (!reading) {
        return std::nullopt;
    }
    ambiguous_ = ambiguous_ || reading->ambiguous;
    const auto change = conversion(reading->unit, unit_, prefix_base_.value_or(1000));
    if (!change) {
        // With a scale, the widget's maker has said how one gives the other.
        return own_factor ? std::optional(reading->number) : std::nullopt;
    }
    if (change->size_base) {
        seen_base_ = change->size_base;
    }
    // A scale that does the same, give or take 1024 for 1000, takes the place of the factor.
    const bool scale_converts = own_factor && change->factor != 1 &&
                                std::abs(std::abs(*own_factor) / change->factor - 1) < 0.11;
    const double number = scale_converts ? reading->number + change->offset / change->factor
                                         : reading->number * change->factor + change->offset;
    return std::abs(number) <= reading::largest ? std::optional(number) : std::nullopt;
}

std::optional<double> Scale::read(std::string_view value) {
    const auto number = number_in(value);
    if (number || is_missing_reading(value)) {
        return number;
    }
    if (const auto reading = read_reading(value); reading && !conversion(reading->unit, unit_)) {
        throw CallError(CallError::Kind::invalid_args,
                        "the value is {}, which cannot be converted to {}; change the unit, or "
                        "give a scale",
                        cited(value), trim(unit_));
    }
    throw CallError(CallError::Kind::invalid_args,
                    "the value is {}, but must be a number, such as 42, 42.5 or 42{}", cited(value),
                    unit_.empty() ? "%" : unit_);
}

std::string Scale::exact(std::optional<double> value) {
    const std::string text = value ? fmt::format("{}", *value) : "none";
    return text.find('e') == std::string::npos ? text + "e0" : text;
}

std::optional<std::string> Scale::take_warning() {
    if (!std::exchange(ambiguous_, false)) {
        return std::nullopt;
    }
    return "a value such as 1,234 is read as 1.234; set the option decimal to point if it means "
           "1234, or to comma if that is right";
}

int Scale::usual_decimals(double shown) const {
    const double magnitude = std::abs(shown);
    if (const double range = range_.value_or(magnitude); range > 0 && range <= 0.1) {
        constexpr int most = 9; // Beyond that is the noise of sums in floating point.
        return std::min(2 - static_cast<int>(std::ceil(std::log10(range))), most);
    }
    return magnitude < 10 ? 2 : magnitude < 100 ? 1 : 0;
}

std::string Scale::format(double shown) const {
    const auto base = prefix_base_ ? prefix_base_ : seen_base_;
    // A unit such as kB has a prefix already, and goes on from there.
    const int first = stem_ ? stem_->power : highest_power;
    int power = first;
    for (; base && std::abs(shown) >= 999.5 && power < highest_power; ++power) {
        shown /= *base;
    }
    const bool padded = decimals_.has_value();
    if (power == first) {
        return rounded(shown, decimals_.value_or(usual_decimals(shown)), padded) + unit_;
    }
    return rounded(shown, decimals_.value_or(std::abs(shown) < 100 ? 1 : 0), padded) +
           (stem_->name.empty() ? "" : " ") + prefix_of(power, *base) + stem_->name;
}

std::string Scale::figures(std::optional<double> value) const {
    return !shows_figures ? "" : value ? format(scaled(*value)) : dash;
}

std::vector<std::string> Scale::shorter_figures(double value) const {
    const double shown = scaled(value);
    const bool tiny = !decimals_ && !range_ && std::abs(shown) >= 1e-9 && std::abs(shown) < 0.1;
    std::string power = fmt::format("{:.{}e}", shown, tiny ? 0 : 1);
    substitute(power, "e-0", "e-");
    substitute(power, "e+0", "e");
    substitute(power, "e+", "e");
    const std::string number = std::abs(shown) < 1e5 && !tiny ? rounded(shown, 0, false) : power;
    return {number + unit_, number};
}

std::string Scale::widest_figures(std::optional<double> value) const {
    if (!shows_figures) {
        return {};
    }
    // A point is narrower than a digit.
    const auto length = [](const std::string& text) {
        return 2 * std::ssize(text) - std::ranges::count(text, '.');
    };
    std::string widest = figures(value);
    const auto consider = [&](double shown) {
        if (std::string text = format(shown); length(text) >= length(widest)) {
            widest = std::move(text);
        }
    };
    // A number near a round one has decimals that the round one lacks.
    if (value) {
        consider(scaled(*value) * (1 + 1.0 / 81));
    }
    if (min && max) {
        const double step = (*max - *min) / 81;
        std::ranges::for_each(std::array{*max - step, *min + step, *max, *min}, consider);
    } else if (unit_ == "%") {
        consider(100);
    }
    // With a prefix the number of digits goes round and round, and M is the widest letter.
    const auto base = prefix_base_ ? prefix_base_ : seen_base_;
    for (int power = 1; base && power <= 2; ++power) {
        if (const double shown = 88.8 * std::pow(*base, power); !max || shown < *max) {
            consider(shown);
        }
    }
    return widest;
}

double Scale::share(std::optional<double> value) const {
    return value ? (std::clamp(scaled(*value), *min, *max) - *min) / (*max - *min) : 0;
}

double round_figure_above(double value) {
    if (value < 1e-12) {
        return 1;
    }
    const double decade = std::pow(10, std::floor(std::log10(value)));
    const double lead = value / decade;
    return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
}

} // namespace ssd1327::schema
