// SPDX-License-Identifier: MIT
#include "config/hours.h"

#include <utility>

#include "common/values/number.h"

namespace ssd1327d {
namespace {

/// Reads "7", "07:00" or "24:00" as minutes after midnight.
std::optional<int> minute_of_day(std::string_view text) {
    const std::size_t colon = text.find(':');
    const std::string_view minutes_text =
        colon == std::string_view::npos ? "00" : ssd1327::trim(text.substr(colon + 1));
    const auto hours = ssd1327::to_number<unsigned>(ssd1327::trim(text.substr(0, colon)));
    const auto minutes = ssd1327::to_number<unsigned>(minutes_text);
    if (!hours || !minutes || minutes_text.size() != 2 || *minutes > 59 ||
        *hours > (*minutes == 0 ? 24U : 23U)) {
        return std::nullopt;
    }
    return static_cast<int>(*hours % 24 * 60 + *minutes);
}

/// Takes a day's name, or three letters or more of it.
std::optional<std::size_t> day_of_week(std::string_view word) {
    constexpr auto names = std::to_array<std::string_view>(
        {"sunday", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday"});
    const auto* found = std::ranges::find_if(
        names, [&](std::string_view name) { return word.size() >= 3 && name.starts_with(word); });
    return found != names.end() ? std::optional(found - names.begin()) : std::nullopt;
}

/// Reads days and ranges of them, such as "mon, wed" or "fri-sun".
std::optional<Hours::Days> days_in(std::string text) {
    std::ranges::replace_if(text, [](char c) { return c == ',' || c == ' ' || c == '\t'; }, '\n');
    for (std::size_t size = 0; std::exchange(size, text.size()) != text.size();) {
        ssd1327::substitute(text, "\n\n", "\n");
        ssd1327::substitute(text, "\n-", "-");
        ssd1327::substitute(text, "-\n", "-");
    }
    Hours::Days days;
    for (const std::string_view range : ssd1327::lines_of(text)) {
        const std::size_t dash = range.find('-');
        const auto first = day_of_week(range.substr(0, dash));
        const auto last = dash == range.npos ? first : day_of_week(range.substr(dash + 1));
        if (!first || !last) {
            return std::nullopt;
        }
        for (std::size_t day = *first; day != *last; day = (day + 1) % days.size()) {
            days.set(day);
        }
        days.set(*last);
    }
    return days;
}

Hours period_of(const ssd1327::Entry& entry) {
    std::string text = ssd1327::lowercase(ssd1327::trim(entry.text));
    // A word processor makes these of a hyphen and a space.
    ssd1327::substitute(text, "–", "-");
    ssd1327::substitute(text, "\u00A0", " ");
    const std::size_t times = text.find_first_of("0123456789");
    const std::size_t dash = text.find('-', times);
    constexpr int none = -1;
    const int start =
        dash != text.npos ? minute_of_day(text.substr(times, dash - times)).value_or(none) : none;
    const int end = minute_of_day(text.substr(dash + 1)).value_or(none);
    // With days, "00:00-24:00" has a use. Without them the panel would never light.
    if (start == none || end == none || (start == end && times == 0)) {
        entry.expect(R"(two different times of the 24-hour clock, such as "23:00-07:00" or )"
                     R"("Mon-Fri 09:00-17:00"; several periods go in a list)");
    }
    const auto days = times == 0 ? Hours().days : days_in(text.substr(0, times));
    if (!days) {
        entry.expect(R"(days in English and then times, such as "Mon-Fri 09:00-17:00" or )"
                     R"("Sat,Sun 01:00-09:00")");
    }
    return {start, end, *days};
}

} // namespace

std::vector<Hours> read_hours(const ssd1327::Entry& entry) {
    if (entry.type != ssd1327::Entry::Type::array) {
        return {period_of(entry)};
    }
    std::vector<Hours> periods(entry.items.size());
    std::ranges::transform(entry.items, periods.begin(), period_of);
    return periods;
}

} // namespace ssd1327d
