// SPDX-License-Identifier: MIT
#include "common/schema/scale.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/schema/input.h"

namespace ssd1327::schema {
namespace {

constexpr std::string_view prefix_letters = "kMGTPE";

/// A unit such as "MiB/s", taken apart.
struct PrefixedUnit {
    explicit PrefixedUnit(std::string_view unit) : rest(trim(unit)) {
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
        const std::string name = lowercase(rest.substr(0, rest.find('/')));
        return power >= 0 && std::ranges::count(names, name) > 0;
    }

    /// 1 for bits and 8 for bytes; 0 if it is neither, or does not say.
    int bits() const {
        const std::string_view name = rest.substr(0, rest.find('/'));
        const std::string lower = lowercase(name);
        if (name == "B" || name == "Bps" || lower == "bytes") {
            return 8;
        }
        return lower == "bit" || lower == "bits" || lower == "bps" || rest == "b/s" ? 1 : 0;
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

Scale::Scale(const OptionValues& options)
    : shows_figures(*options.flag("number")),
      decimals_(options.integer("decimals")),
      factor_(*options.number("scale")),
      decimal_(options.choice<DecimalMark>("decimal").value_or(DecimalMark::unknown)),
      prefix_base_(options.integer("prefix")) {
    const bool closed = facts_of(*options.choice<Kind>("kind")).takes == Takes::number;
    const bool percent = closed && !options.has("min") && !options.has("max") && !prefix_base_;
    unit_ = clean_text(options.text("unit").value_or(percent ? "%" : ""));
    std::ranges::replace(unit_, '\n', ' ');
    if (!decimals_ && unit_ == "%") {
        decimals_ = 0;
    }
    if (std::abs(factor_) < 1e-18) {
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
    const auto end = text ? number_in(*text) : std::nullopt;
    if (text && !end) {
        options.refuse(option, "a number, such as 42, -0.5 or 8G");
    }
    return end;
}

std::optional<double> Scale::number_in(std::string_view text) {
    const auto reading = read_reading(text, decimal_, unit_);
    if (!reading) {
        return std::nullopt;
    }
    ambiguous_ = ambiguous_ || reading->ambiguous;
    const PrefixedUnit theirs(reading->unit);
    const PrefixedUnit ours(unit_);
    // A prefix counts only where both units measure the same thing: "Pa" has none. A prefix alone
    // suits any unit, but K may be kelvins.
    const bool sizes = theirs.is_size() && ours.is_size();
    const bool prefix_alone =
        theirs.rest.empty() && ours.power == 0 && unit_ != "%" && reading->unit != "K";
    const bool bits_and_bytes = sizes && theirs.bits() * ours.bits() == 8;
    if (reading->unit.empty() || (!sizes && !prefix_alone && theirs.rest != ours.rest) ||
        (!bits_and_bytes && lowercase(reading->unit) == lowercase(trim(unit_)))) {
        return reading->number;
    }
    const int base = theirs.binary || ours.binary ? 1024 : prefix_base_.value_or(1000);
    if (sizes && theirs.power > 0 && ours.power == 0) {
        seen_base_ = base;
    }
    const double number = reading->number * std::pow(base, theirs.power - ours.power) *
                          (bits_and_bytes ? static_cast<double>(theirs.bits()) / ours.bits() : 1);
    return std::abs(number) <= reading::largest ? std::optional(number) : std::nullopt;
}

std::optional<double> Scale::read(std::string_view value) {
    const auto number = number_in(value);
    if (!number && !is_missing_reading(value)) {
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

std::optional<std::string> Scale::take_warning() {
    if (!std::exchange(ambiguous_, false)) {
        return std::nullopt;
    }
    return "a value such as 1,234 is read as 1.234; set the option decimal to point if it means "
           "1234, or to comma if that is right";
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
    const std::string_view rest = first > 0 ? unit.rest : trim(unit_);
    return fmt::format(
        "{}{}{}{}{}",
        rounded(shown, decimals_.value_or(magnitude < 100 ? 1 : 0), decimals_.has_value()),
        rest.empty() ? "" : " ", letter, base == 1024 ? "i" : "", rest);
}

std::string Scale::figures(std::optional<double> value) const {
    return !shows_figures ? "" : value ? format(scaled(*value)) : dash;
}

std::vector<std::string> Scale::shorter_figures(double value) const {
    const double shown = scaled(value);
    std::string power = fmt::format("{:.1e}", shown);
    substitute(power, "e+0", "e");
    substitute(power, "e+", "e");
    const std::string number = std::abs(shown) < 1e5 ? rounded(shown, 0, false) : power;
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
