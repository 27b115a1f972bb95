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
/// vote for the start line that would bring them into place.
std::vector<int> guess_start_lines(const Ram& ram, std::span<const Row> picture,
                                   const Changes& changes);

/// Whether some lit part of the picture stays where it is, such as a title above a log, so that
/// moving to `start_line` would disturb it.
///
/// A pixel may also keep its level by chance, as where two lines of a log begin alike. Such a pixel
/// is part of the scroll: its old level has moved on, and its new level has come from behind.
bool leaves_a_part_behind(const Ram& ram, std::span<const Row> picture, int start_line);

} // namespace ssd1327::planner
