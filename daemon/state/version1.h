// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

namespace ssd1327d {

/// Turns what follows the header in a state file of version 1 into a record of parts. It checks
/// only the framing; the values are checked when the parts are restored. Throws DamagedRecord.
std::string convert_version_1(std::string_view bytes);

} // namespace ssd1327d
