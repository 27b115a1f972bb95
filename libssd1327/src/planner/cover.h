// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "planner/changes.h"
#include "planner/ram.h"

namespace ssd1327::planner {

/// Cheap windows that cover every changed cell. A window costs its cells plus `overhead`.
///
/// It starts from a rough cover. Then it takes each window alone, with one neighbour and with two,
/// and lets the Slicer cover their cells again, which can merge them, split them or move borders.
/// Once `effort`, in the Slicer's steps, is used up, the remaining windows are only merged.
std::vector<Window> find_cover(const Changes& changes, int overhead, int effort);

} // namespace ssd1327::planner
