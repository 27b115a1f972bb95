// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace ssd1327::screen {

/// In bytes, as df gives them. The blocks reserved for root are neither used nor available.
struct Space {
    std::uint64_t used = 0;
    std::uint64_t available = 0;
    std::uint64_t size = 0;

    double percent() const {
        return 100 * static_cast<double>(used) / static_cast<double>(used + available);
    }
};

/// None if the path gives an error, which is then in errno, or is on a file system without a size.
std::optional<Space> space_at(const std::string& path);

/// Where the file system is mounted that holds this path, or that is on this device. Throws
/// Failure.
std::string mount_point_of(const std::string& path);

/// How full one file system is. It never gives the figure of the one below it, which a path falls
/// through to while its own is not mounted.
class DiskUse {
public:
    explicit DiskUse(std::string path) : path_(std::move(path)) {}

    /// Throws Failure.
    double percent();

private:
    std::string path_;
    std::string mount_point_; ///< The deepest at which the path has been found.
};

} // namespace ssd1327::screen
