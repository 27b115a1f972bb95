// SPDX-License-Identifier: MIT
#pragma once

#include "preview/subject.h"

namespace ssd1327::screen {

/// The gray of what is no glass. No level of a panel has it.
inline constexpr std::uint8_t backdrop = 60;

/// A line for each panel, with its pictures side by side. One square picture stays as it is.
GrayImage montage_of(const Strips& strips);

} // namespace ssd1327::screen
