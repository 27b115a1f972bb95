// SPDX-License-Identifier: MIT
// Each throws Failure if the machine cannot tell.
#pragma once

#include <string>

namespace ssd1327::screen {

/// Where the file system that holds the path is mounted.
std::string mount_point_of(const std::string& path);

} // namespace ssd1327::screen
