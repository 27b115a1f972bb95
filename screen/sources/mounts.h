// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ssd1327::screen {

/// A line of /proc/self/mountinfo; see proc(5).
struct Mount {
    int id = -1;
    int parent = -1;    ///< -1 if that is not in the table.
    std::string number; ///< Such as "8:1". All mounts of one file system have the same.
    std::string root;   ///< The folder of the file system that shows at `point`.
    std::string point;
    std::string type;
    std::string device;
};

/// Whether a path is this folder or is in it, going by their text.
bool is_under(std::string_view path, std::string_view folder);

/// Answers from the table alone, so a mount that hangs is never touched.
class Mounts {
public:
    explicit Mounts(std::string_view mountinfo);

    const std::vector<Mount>& all() const { return all_; }
    /// The mount that a path without links leads into.
    Mount over(std::string_view path) const;
    /// False if another mount covers it, or covers a folder above it.
    bool is_visible(const Mount& mount) const { return over(mount.point).id == mount.id; }

private:
    std::vector<Mount> all_;
};

} // namespace ssd1327::screen
