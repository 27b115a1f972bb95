// SPDX-License-Identifier: MIT
// Each function throws Failure if the machine cannot tell.
#pragma once

#include <string>

namespace ssd1327::screen {

/// Where the file system is mounted that holds this path, or that is on this device.
std::string mount_point_of(const std::string& path);

/// How full one file system is. It never gives the figure of the one below it, which a path falls
/// through to while its own is not mounted.
class DiskUse {
public:
    explicit DiskUse(std::string path) : path_(std::move(path)) {}

    double percent();

private:
    std::string path_;
    std::string mount_point_; ///< The deepest at which the path has been found.
};

} // namespace ssd1327::screen
