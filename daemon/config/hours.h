// SPDX-License-Identifier: MIT
#pragma once

#include <bitset>
#include <vector>

#include "common/toml/document.h"

namespace ssd1327d {

/// A period that comes back each week, in local time.
struct Hours {
    using Days = std::bitset<7>; ///< From Sunday, as in std::tm.

    int start = 0;            ///< In minutes after midnight.
    int end = 0;              ///< It is on the next day unless it is after `start`.
    Days days = Days().set(); ///< On which it starts.

    friend bool operator==(const Hours&, const Hours&) = default;
};

/// Reads a period such as "Mon-Fri 23:00-07:00", or a list of them. Throws ConfigError.
std::vector<Hours> read_hours(const ssd1327::Entry& entry);

} // namespace ssd1327d
