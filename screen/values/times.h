// SPDX-License-Identifier: MIT
// Times in words, for the key `as`. All are in seconds.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ssd1327::screen {

/// Its two largest units: "45s", "2m 5s", "2h 5m", "3d 4h".
std::string duration_in_words(double time);

struct Age {
    std::string words; ///< Its largest unit: "45s ago", "5m ago", "in 2h".
    double lasts;      ///< For how long they stay true.
};

/// `age` is negative for a time to come.
Age age_in_words(double age);

/// A date such as "2026-12-24T18:30:00.5+01:00", as a Unix time. The time of day, its seconds and
/// the zone may be left out; it is then local.
std::optional<double> read_iso_time(std::string_view text);

} // namespace ssd1327::screen
