// SPDX-License-Identifier: MIT
#include "sources/mounts.h"

#include <algorithm>
#include <set>

#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327::screen {
namespace {

/// Removes the first field from a line. The kernel writes a space in a name as "\040".
std::string take_field(std::string_view& line) {
    std::string field;
    while (!line.empty() && line.front() != ' ') {
        const auto code = line.front() == '\\' && line.size() >= 4
                              ? to_number<int>(line.substr(1, 3), 8)
                              : std::nullopt;
        field += code ? static_cast<char>(*code) : line.front();
        line.remove_prefix(code ? 4 : 1);
    }
    line.remove_prefix(line.empty() ? 0 : 1);
    return field;
}

} // namespace

bool is_under(std::string_view path, std::string_view folder) {
    return path.starts_with(folder) &&
           (path.size() == folder.size() || folder.ends_with('/') || path[folder.size()] == '/');
}

Mounts::Mounts(std::string_view mountinfo) {
    std::set<int> ids;
    for (std::string_view line : lines_of(mountinfo)) {
        Mount mount{.id = to_number<int>(take_field(line)).value_or(-1),
                    .parent = to_number<int>(take_field(line)).value_or(-1),
                    .number = take_field(line),
                    .root = take_field(line),
                    .point = take_field(line)};
        const std::size_t dash = line.find(" - ");
        // A table that changes while it is read may give an id twice.
        if (dash != std::string_view::npos && mount.id >= 0 && ids.insert(mount.id).second) {
            line.remove_prefix(dash + 3);
            mount.type = take_field(line);
            mount.device = take_field(line);
            all_.push_back(std::move(mount));
        }
    }
    for (Mount& mount : all_) {
        if (mount.parent == mount.id || !ids.contains(mount.parent)) {
            mount.parent = -1;
        }
    }
}

// The table's order does not tell which mount covers which, since mounts can be moved. So this
// walks down as the kernel does: into the first mount on the way, and on from there.
Mount Mounts::over(std::string_view path) const {
    for (Mount reached{.point = "/"};;) {
        const Mount* next = nullptr;
        for (const Mount& mount : all_) {
            if (mount.parent == reached.id && is_under(path, mount.point) &&
                (next == nullptr || mount.point.size() <= next->point.size())) {
                next = &mount;
            }
        }
        if (next == nullptr) {
            return reached;
        }
        reached = *next;
    }
}

} // namespace ssd1327::screen
