// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssd1327::screen {

struct RaidArray {
    std::string name;
    std::string_view state;
    bool healthy = false; ///< It runs, and lacks no disk.
};

/// The kernel's md arrays, in the order of their names. sys/ is under `root`.
std::vector<RaidArray> raid_arrays(const std::string& root = {});

} // namespace ssd1327::screen
