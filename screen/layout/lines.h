// SPDX-License-Identifier: MIT
// Chooses a size and a form for each item. Only widths count here; sheet.h sees to the heights.
#pragma once

#include <span>

#include "layout/item.h"

namespace ssd1327::screen {

/// The items that stand side by side.
using Abreast = std::vector<const Item*>;

struct Cell {
    const Item* item = nullptr;
    int step = 0;
    const Room* room = nullptr;
};

struct Line {
    static constexpr int gap = 2; ///< Between its cells.

    std::vector<Cell> cells;

    int width() const;
    int height() const;
    int most_height() const;
};

/// Each line is at `step` if it fits `width` so. Otherwise it is smaller, and failing that it
/// wraps. Lines that are alike get the same size and form. Empty if one of them cannot fit.
std::optional<std::vector<Line>> choose_lines(std::span<const Abreast> lines, int step, int width);

/// For a step after `large`. All lines are at that step, and in a form up to `worst`.
std::optional<std::vector<Line>> choose_headlines(std::span<const Abreast> lines, int step,
                                                  int width, Form worst);

} // namespace ssd1327::screen
