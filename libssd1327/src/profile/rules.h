// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include <ssd1327/profile.h>

#include "controller/controller_spec.h"

namespace ssd1327 {

/// Throws Error for `field` unless the value is within the limits. `where` ends the rule, as in
/// "on the SSD1327".
void require_within(std::string_view field, int value, Limits limits, std::string_view where = {});

/// Throws Error for `field` unless `owner`, which has `buses`, has this one.
void require_bus(std::string_view field, Bus bus, std::span<const Bus> buses,
                 std::string_view owner);

/// Throws Error for `field` unless a controller can answer at this address.
void require_i2c_address(std::string_view field, int address);

} // namespace ssd1327
