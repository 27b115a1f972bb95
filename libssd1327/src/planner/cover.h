// SPDX-License-Identifier: MIT
#pragma once

#include <vector>

#include "planner/changes.h"
#include "planner/ram.h"

namespace ssd1327::planner {

/// Windows that hold every changed byte, at a low cost if each costs its bytes and `overhead` more.
///
/// It starts from a rough cover. Then it takes each window alone, with one neighbour and with two,
/// and lets the Slicer cover their bytes afresh, which merges, splits and moves borders alike.
/// Once `effort`, in the Slicer's steps, is used up, the remaining windows are only merged. The
/// steps taken are subtracted from `effort`.
std::vector<Window> find_cover(const Changes& changes, int overhead, int& effort);

} // namespace ssd1327::planner
