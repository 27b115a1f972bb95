// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <vector>

#include "planner/changes.h"
#include "planner/ram.h"

namespace ssd1327::planner {

inline constexpr int max_start_line_guesses = 2;

/// Other start lines from which `ram` may already show much of `picture`, the most likely first.
/// They are only guesses; the caller computes their cost. `changes` are those at the current start
/// line, which is known.
///
/// Changed pieces of the picture, 16 pixels wide, are looked for in the RAM above and below, and
/// vote for the start line that would bring them into place. Because pieces vote and not whole
/// rows, a fixed title or scroll bar does not hide the scroll.
std::vector<int> guess_start_lines(const Ram& ram, std::span<const Row> picture,
                                   const Changes& changes);

} // namespace ssd1327::planner
