// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <climits>
#include <cmath>
#include <optional>

#include "common/text/named.h"
#include "common/values/number.h"

namespace ssd1327 {

/// Ends a message that refuses a duration.
inline constexpr const char* duration_examples = "a time such as 500ms, 5s, 2min or 1h30min";

/// "500ms", "1.5 s", "2min", "1h 30m", "1d"; a number alone counts in `bare`. Empty if it is
/// negative, or if its milliseconds do not fit the int of a D-Bus call, which holds 24 days.
inline std::optional<std::chrono::milliseconds> read_duration(
    std::string_view text, std::chrono::milliseconds bare = std::chrono::milliseconds(1)) {
    // clang-format off
    static constexpr auto units = std::to_array<Named<double>>({
        {"ms", 1}, {"msec", 1}, {"millisecond", 1},
        {"s", 1e3}, {"sec", 1e3}, {"second", 1e3},
        {"m", 6e4}, {"min", 6e4}, {"minute", 6e4},
        {"h", 36e5}, {"hr", 36e5}, {"hour", 36e5},
        {"d", 864e5}, {"day", 864e5},
    });
    // clang-format on
    constexpr std::string_view digits = "0123456789.";
    std::string plain = lowercase(trim(text));
    std::ranges::replace(plain, ',', '.');
    std::string_view rest = std::string_view(plain).substr(plain.starts_with('+') ? 1 : 0);
    const auto take = [&](std::size_t count) {
        const std::string_view part = rest.substr(0, count);
        rest.remove_prefix(part.size());
        return trim(part);
    };
    double total = 0;
    if (const auto alone = to_number<double>(rest)) {
        total = *alone * static_cast<double>(bare.count());
    } else {
        do {
            const auto number = to_number<double>(take(rest.find_first_not_of(digits)));
            std::string_view name = take(rest.find_first_of(digits));
            name.remove_suffix(name.size() > 2 && name.ends_with('s') ? 1 : 0);
            const auto* unit = find_named(units, name);
            if (!number || unit == nullptr) {
                return std::nullopt;
            }
            total += *number * unit->value;
        } while (!rest.empty());
    }
    if (total >= 0 && total <= INT_MAX) {
        return std::chrono::milliseconds(std::lround(total));
    }
    return std::nullopt;
}

} // namespace ssd1327
