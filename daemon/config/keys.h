// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <string_view>

#include "config/config.h"
#include "config/document.h"

namespace ssd1327d {

struct ConfigKey {
    std::string_view table;
    std::string_view name;
    void (*read)(const Entry& entry, Config& config);
};

/// Every key, in the order in which they are applied: `profile` comes before its overrides.
/// A key checks its own type; the rules of the datasheets are the library's to check.
std::span<const ConfigKey> config_keys();

} // namespace ssd1327d
