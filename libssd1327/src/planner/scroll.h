// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <vector>

#include "planner/changes.h"
#include "planner/ram.h"

namespace ssd1327::planner {

inline constexpr int max_start_line_guesses = 2;

/// Other start lines from which `ram` may already hold much of `picture`, the likeliest
/// first. They are only guesses, for the caller to price. `changes` are those at the present start
/// line, which is known.
///
/// Changed pieces of the picture, 16 pixels wide, are looked for in the RAM above and below, and
/// vote for the start line that would bring them into place. As pieces vote and not whole rows, a
/// fixed title or scroll bar does not hide the scroll.
std::vector<int> guess_start_lines(const Ram& ram, std::span<const Row> picture,
                                   const Changes& changes);

} // namespace ssd1327::planner
