// SPDX-License-Identifier: MIT
#pragma once

#include <array>

namespace ssd1327 {

/// The pin of a Raspberry Pi's header that each GPIO is on.
inline constexpr std::array<unsigned, 28> pi_header_pins = {27, 28, 3,  5,  7,  29, 31, 26, 24, 21,
                                                            19, 23, 32, 33, 8,  10, 36, 11, 12, 35,
                                                            38, 40, 15, 16, 18, 22, 37, 13};

} // namespace ssd1327
