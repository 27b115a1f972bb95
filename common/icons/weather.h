// SPDX-License-Identifier: MIT
// Other programs' words for the weather, as names of the icon font.
#pragma once

#include <span>
#include <string_view>

#include "common/text/named.h"

namespace ssd1327 {

/// Home Assistant's states, each with its glyph.
std::span<const Named<std::string_view>> weather_states();

/// The state for a code of WMO's table 4677, which Open-Meteo uses; empty if there is no such code.
std::string_view state_of_wmo_code(int code);

/// The next best for a weather glyph that an old font lacks; empty if there is none.
std::string_view weather_stand_in(std::string_view glyph);

} // namespace ssd1327
