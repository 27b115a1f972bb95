// SPDX-License-Identifier: MIT
// Reads a number out of what a tool or a sensor prints.
#pragma once

#include <array>
#include <cmath>
#include <optional>

#include "common/text/plain_text.h"
#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327 {

/// Settles "1,234" and "1.234". All other numbers can be read in only one way.
enum class DecimalMark { unknown, point, comma };

struct Reading {
    double number = 0;
    std::string unit;       ///< What follows the number.
    bool ambiguous = false; ///< Its comma was taken as decimal, but may group thousands.
};

namespace reading {

/// Far beyond any reading, and small enough that sums and differences stay finite.
inline constexpr double largest = 1e18;
inline constexpr std::string_view digits = "0123456789";

constexpr bool digit_at(std::string_view text, std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
}

/// With the spaces and signs of other locales in ASCII.
inline std::string simplified(std::string_view text) {
    constexpr auto changes = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"\uFEFF", ""},
        {"\u00A0", " "},
        {"\u2009", " "},
        {"\u202F", " "},
        {"\u2212", "-"},
        {"\u2019", "'"},
    });
    std::string plain = without_controls(text);
    for (const auto& [from, to] : changes) {
        substitute(plain, from, to);
    }
    return plain;
}

/// The value without its name, a remark after it, and quotes or brackets around it.
constexpr std::string_view value_part(std::string_view text) {
    text = trim(text);
    const std::size_t sign = text.find_first_of(":=");
    const std::string_view first_word = text.substr(0, text.find_first_of(" \t"));
    if (sign != text.npos && sign > 0) {
        const bool time_of_day =
            text[sign] == ':' && digit_at(text, sign - 1) && digit_at(text, sign + 1);
        text.remove_prefix(time_of_day ? 0 : sign + 1);
    } else if (first_word != text && !digit_at(text, 0) &&
               first_word.find_first_of("/_") != text.npos) {
        text.remove_prefix(first_word.size()); // An MQTT topic, or the name of a metric.
    }
    text = trim(text);
    return trim(text.substr(0, text.find(" (")), " \t\r\n\"'()[]{};");
}

/// Whether the marks in these digits are all the same, and stand as they do between thousands.
/// India has groups of two before the last one.
constexpr bool is_grouped(std::string_view whole) {
    const std::size_t first = whole.find_first_not_of(digits);
    if (first == 0 || first > 3 || whole.starts_with('0')) {
        return false;
    }
    for (std::size_t mark = first;;) {
        const std::size_t next = whole.find_first_not_of(digits, mark + 1);
        if (next == whole.npos) {
            return whole.size() - mark == 4;
        }
        if (whole[next] != whole[first] || next - mark < 3 || next - mark > 4) {
            return false;
        }
        mark = next;
    }
}

/// Digits with marks between them, as from_chars() takes them. Empty if the marks make no sense.
inline std::string without_groups(std::string_view figure, DecimalMark decimal) {
    std::size_t point = figure.find_last_of(".,");
    if (point != figure.npos && is_grouped(figure)) {
        const DecimalMark mark = figure[point] == '.' ? DecimalMark::point : DecimalMark::comma;
        const bool repeated = figure.find(figure[point]) != point;
        point =
            repeated || (decimal != DecimalMark::unknown && decimal != mark) ? figure.npos : point;
    }
    std::string whole(figure.substr(0, point));
    const std::string_view fraction = point != figure.npos ? figure.substr(point + 1) : "";
    if ((whole.find_first_not_of(digits) != whole.npos && !is_grouped(whole)) ||
        (point != figure.npos && whole.find(figure[point]) != whole.npos) ||
        fraction.find_first_not_of(digits) != fraction.npos) {
        return {};
    }
    std::erase_if(whole, [](char c) { return digits.find(c) == digits.npos; });
    return whole.append(".").append(fraction);
}

/// The number that a simplified() text starts with. The unit is all the rest.
inline std::optional<Reading> leading_number(std::string_view text, DecimalMark decimal) {
    const bool negative = text.starts_with('-');
    text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
    std::size_t end = 0;
    while (digit_at(text, end) ||
           (digit_at(text, end + 1) && std::string_view(".,' ").find(text[end]) != text.npos)) {
        ++end;
    }
    const std::string_view figure = text.substr(0, end);
    text.remove_prefix(end + (text.substr(end).starts_with('.') ? 1 : 0));

    std::string_view exponent;
    if (text.starts_with('e') || text.starts_with('E')) {
        const std::size_t first = text.find_first_not_of("+-", 1);
        exponent =
            digit_at(text, first) ? text.substr(0, text.find_first_not_of(digits, first)) : "";
    }
    // Nobody groups the digits before an exponent.
    decimal = exponent.empty() ? decimal : DecimalMark::unknown;
    const auto number = to_number<double>(without_groups(figure, decimal).append(exponent));
    if (!number || *number > largest) {
        return std::nullopt;
    }
    return Reading{.number = negative ? -*number : *number,
                   .unit = std::string(trim(text.substr(exponent.size()), " \t")),
                   .ambiguous = decimal == DecimalMark::unknown && exponent.empty() &&
                                is_grouped(figure) && std::ranges::count(figure, ',') == 1};
}

/// One word such as "'C", "kB/s" or "m3/h", or two short ones such as "deg C". Not the rest of a
/// date, a version, a list or a sentence.
inline bool is_unit(std::string unit) {
    substitute(unit, "m2", "m");
    substitute(unit, "m3", "m");
    const std::size_t space = unit.find(' ');
    const bool two_words = space != unit.npos;
    return unit.find_first_of("0123456789.,:;=+-\t\n") == unit.npos &&
           (!two_words || (space == unit.rfind(' ') && unit.size() - space <= 3));
}

} // namespace reading

/// Whether the text is empty, or one of the ways in which tools say that they have no reading.
inline bool is_missing_reading(std::string_view text) {
    constexpr auto words = std::to_array<std::string_view>(
        {"",     "–",         "—",           "?",        "n/a",     "n.a.",    "na",
         "nan",  "inf",       "+inf",        "infinity", "null",    "nil",     "<nil>",
         "none", "undefined", "unavailable", "unknown",  "offline", "no data", "not available",
         "u"});
    const std::string plain = lowercase(reading::simplified(text));
    return std::ranges::count(words, trim(reading::value_part(plain), "-,\"% ")) > 0;
}

/// The one number in a line such as "42%", "1.234,5", "temp=48.3'C", "\"21.5\"," or
/// "Core 0: +45.0°C (high = +80.0°C)". `known_unit` may follow it, even if it looks like no unit.
inline std::optional<Reading> read_reading(std::string_view text,
                                           DecimalMark decimal = DecimalMark::unknown,
                                           std::string_view known_unit = {}) {
    const std::string plain = reading::simplified(text);
    if (auto bare = reading::leading_number(trim(plain), decimal);
        bare && lowercase(bare->unit) == lowercase(trim(known_unit))) {
        return bare;
    }
    std::string value(reading::value_part(plain));
    for (const std::string_view currency : {"$", "€", "£", "¥"}) {
        substitute(value, currency, "");
    }
    auto found = reading::leading_number(trim(value), decimal);
    if (!found) {
        return std::nullopt;
    }
    found->unit = trim(found->unit, ",\" ");
    return reading::is_unit(found->unit) ? found : std::nullopt;
}

} // namespace ssd1327
