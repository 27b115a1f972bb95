// SPDX-License-Identifier: MIT
// Units as people and tools write them, such as "mV", "MiB/s" or "'C".
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ssd1327::schema {

/// From a number in one unit to the same amount in another.
struct Conversion {
    double factor = 1;
    double offset = 0; ///< Added after the factor.
    /// 1000 or 1024, if it turns a size such as "1.2G" into a number without a prefix.
    std::optional<int> size_base;
};

/// Empty if the units are known to measure different things. It changes nothing if it cannot tell.
/// `plain_base` is what k stands for in a size such as "2k" or "2 kB".
std::optional<Conversion> conversion(std::string_view from, std::string_view to,
                                     int plain_base = 1000);

/// Whether it is a unit that we can convert, or a prefix alone.
bool is_known_unit(std::string_view unit);
bool is_temperature(std::string_view unit);

/// A unit without its prefix: "mV" is "V", and the power -1 of 1000.
struct Stem {
    std::string name;
    int power = 0;
};

/// Empty for a unit that cannot go on to the next prefix, such as "min" or "hPa".
std::optional<Stem> stem_of(std::string_view unit);

/// Such as "m", "k" or "Mi", for a power from -3 to `highest_power`.
std::string prefix_of(int power, int base);
inline constexpr int highest_power = 6;

} // namespace ssd1327::schema
