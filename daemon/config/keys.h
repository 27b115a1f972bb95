// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <string_view>

#include "config/config.h"

namespace ssd1327d {

using ssd1327::Entry;

struct ConfigKey {
    std::string_view table;
    std::string_view name;
};

/// Every key, in the order in which they are applied: `profile` comes before its overrides.
std::span<const ConfigKey> config_keys();

/// Stores a known key's value. This checks its type and range; the library checks the rest of the
/// datasheets' rules.
void read_key(const Entry& entry, Config& config);

} // namespace ssd1327d
