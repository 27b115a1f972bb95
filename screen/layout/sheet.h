// SPDX-License-Identifier: MIT
// Puts lines above each other, inside a panel's margin and its circle.
#pragma once

#include "layout/lines.h"

namespace ssd1327::screen {

/// The widths to choose lines for, widest first. A circle is wide for a few lines and narrow for
/// many.
std::vector<int> widths_of(const Shape& shape);

int least_height(std::span<const Line> lines);
bool fit(std::span<const Line> lines, const Shape& shape);

/// Gives the spare room to the lines that gain from it. Box::item counts from `first_item`. A line
/// that does not fit even alone gets the largest rectangle there is.
Sheet place(std::span<const Line> lines, const Shape& shape, const Item* first_item);

} // namespace ssd1327::screen
