// SPDX-License-Identifier: MIT
#include "scene/widgets/scale.h"

#include <algorithm>
#include <cmath>

#include "base/call_error.h"
#include "common/values/reading.h"
#include "scene/input.h"
#include "scene/widgets/theme.h"

namespace ssd1327d {
namespace {

using ssd1327::DecimalMark;

constexpr Option min_option{Option::widget, "min", "N", "Of numbers: the low end of the scale"};
constexpr Option max_option{Option::widget, "max", "N", "Of numbers: the high end of the scale"};
constexpr Option unit_option{Option::widget, "unit", "TEXT", "Of numbers: shown after the number"};
constexpr Option decimals_option{Option::widget, "decimals", "N",
                                 "Of numbers: digits after the point, 0 to 6"};
constexpr Option number_option{Option::widget, "number", "[=FLAG]",
                               "Of numbers: show the value in figures; on"};
constexpr Option scale_option{Option::widget, "scale", "FACTOR",
                              "Of numbers: multiply each value, as by 0.001"};
constexpr Option prefix_option{Option::widget, "prefix", "KIND",
                               "Of numbers: si shows 9876543 as 9.9M, binary as 9.4Mi"};
constexpr Option decimal_option{Option::widget, "decimal", "MARK",
                                "Of numbers: point reads 1,234 as 1234, comma as 1.234"};

constexpr std::string_view prefix_letters = "kMGTPE";

/// A unit such as "MiB/s", taken apart.
struct PrefixedUnit {
    explicit PrefixedUnit(std::string_view unit) : rest(ssd1327::trim(unit)) {
        const std::size_t letter =
            rest.empty() ? rest.npos : prefix_letters.find(rest[0] == 'K' ? 'k' : rest[0]);
        if (letter != rest.npos) {
            power = static_cast<int>(letter) + 1;
            binary = rest.substr(1).starts_with('i');
            rest.remove_prefix(binary ? 2 : 1);
        } else if (rest.size() > 1 && rest[0] == 'm') {
            power = -1;
            rest.remove_prefix(1);
        }
    }

    /// An amount of data, or a prefix alone, as df and free print them.
    bool is_size() const {
        constexpr auto names =
            std::to_array<std::string_view>({"", "b", "bit", "bits", "bps", "bytes"});
        const std::string name = ssd1327::lowercase(rest.substr(0, rest.find('/')));
        return power >= 0 && std::ranges::count(names, name) > 0;
    }

    std::string_view rest;
    int power = 0;
    bool binary = false;
};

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

Scale::Scale(OptionReader& options, Ends ends) {
    constexpr std::array<std::string_view, 2> prefixes{"si", "binary"};
    constexpr std::array<std::string_view, 2> marks{"point", "comma"};
    const bool has_min = options.text(min_option).has_value();
    const bool has_ends = options.text(max_option) || has_min;
    if (const auto index = options.keyword(prefix_option, prefixes)) {
        prefix_base_ = *index == 0 ? 1000 : 1024;
    }
    if (const auto index = options.keyword(decimal_option, marks)) {
        decimal_ = *index == 0 ? DecimalMark::point : DecimalMark::comma;
    }
    const bool percent = ends == Ends::percent && !has_ends && !prefix_base_;
    unit_ = clean_text(options.text(unit_option, limits::name_bytes).value_or(percent ? "%" : ""));
    std::ranges::replace(unit_, '\n', ' ');
    decimals_ = options.integer(decimals_option, 0, 6);
    if (!decimals_ && unit_ == "%") {
        decimals_ = 0;
    }
    factor_ = options.number(scale_option).value_or(1);
    if (std::abs(factor_) < 1e-18) {
        options.refuse(scale_option, "a factor other than 0, such as 0.001");
    }
    shows_figures = options.flag(number_option).value_or(true);
    min = read_end(options, min_option);
    max = read_end(options, max_option);
    if (ends == Ends::percent) {
        min = min.value_or(0);
        max = max.value_or(100);
    }
    if (min && max && *min >= *max) {
        throw CallError(CallError::Kind::invalid_args,
                        "min is {} and max is {}, but min must be less", *min, *max);
    }
}

std::optional<double> Scale::read_end(OptionReader& options, const Option& option) {
    const auto text = options.text(option);
    Warnings unused;
    const auto end = text ? number_in(*text, unused) : std::nullopt;
    if (text && !end) {
        options.refuse(option, "a number, such as 42, -0.5 or 8G");
    }
    return end;
}

std::optional<double> Scale::number_in(std::string_view text, Warnings& warnings) {
    const auto reading = ssd1327::read_reading(text, decimal_, unit_);
    if (!reading) {
        return std::nullopt;
    }
    if (reading->ambiguous) {
        warnings.add(
            "a value such as 1,234 is read as 1.234; set the option decimal to point if "
            "it means 1234, or to comma if that is right");
    }
    const PrefixedUnit theirs(reading->unit);
    const PrefixedUnit ours(unit_);
    // A prefix counts only where both units measure the same thing: "Pa" has none. A prefix alone
    // suits any unit, but K may be kelvins.
    const bool sizes = theirs.is_size() && ours.is_size();
    const bool prefix_alone =
        theirs.rest.empty() && ours.power == 0 && unit_ != "%" && reading->unit != "K";
    if (reading->unit.empty() || (!sizes && !prefix_alone && theirs.rest != ours.rest) ||
        ssd1327::lowercase(reading->unit) == ssd1327::lowercase(ssd1327::trim(unit_))) {
        return reading->number;
    }
    const int base = theirs.binary || ours.binary ? 1024 : prefix_base_.value_or(1000);
    if (sizes && theirs.power > 0 && ours.power == 0) {
        seen_base_ = base;
    }
    const double number = reading->number * std::pow(base, theirs.power - ours.power);
    return std::abs(number) <= ssd1327::reading::largest ? std::optional(number) : std::nullopt;
}

std::optional<double> Scale::read(std::string_view value, Warnings& warnings) {
    const auto number = number_in(value, warnings);
    if (!number && !ssd1327::is_missing_reading(value)) {
        throw CallError(CallError::Kind::invalid_args,
                        "the value is {}, but must be a number, such as 42, 42.5 or 42{}",
                        cited(value), unit_.empty() ? "%" : unit_);
    }
    return number;
}

std::string Scale::exact(std::optional<double> value) {
    const std::string text = value ? fmt::format("{}", *value) : "none";
    return text.find('e') == std::string::npos ? text + "e0" : text;
}

bool Scale::has_decimal_comma() const {
    return decimal_ == DecimalMark::comma;
}

std::string Scale::format(double shown) const {
    const auto base = prefix_base_ ? prefix_base_ : seen_base_;
    // A unit such as kB has a prefix already, and goes on from there.
    const PrefixedUnit unit(unit_);
    const int first = unit.is_size() || unit_.starts_with('k') ? unit.power : 0;
    int power = first;
    for (; base && std::abs(shown) >= 999.5 && power < std::ssize(prefix_letters); ++power) {
        shown /= *base;
    }
    const double magnitude = std::abs(shown);
    if (power == first) {
        const int places = decimals_.value_or(magnitude < 10 ? 2 : magnitude < 100 ? 1 : 0);
        return rounded(shown, places, decimals_.has_value()) + unit_;
    }
    const char letter = base == 1024 && power == 1 ? 'K' : prefix_letters[power - 1];
    const std::string_view rest = first > 0 ? unit.rest : ssd1327::trim(unit_);
    return fmt::format(
        "{}{}{}{}{}",
        rounded(shown, decimals_.value_or(magnitude < 100 ? 1 : 0), decimals_.has_value()),
        rest.empty() ? "" : " ", letter, base == 1024 ? "i" : "", rest);
}

std::string Scale::figures(std::optional<double> value) const {
    return !shows_figures ? "" : value ? format(scaled(*value)) : Theme::dash;
}

std::string Scale::widest_figures() const {
    // A value just inside an end has decimals that the end itself may lack.
    const double step = (*max - *min) / 81;
    return std::max({format(*min), format(*max), format(*min + step), format(*max - step)},
                    [](const auto& a, const auto& b) { return a.size() < b.size(); });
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

} // namespace ssd1327d
