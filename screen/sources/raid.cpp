// SPDX-License-Identifier: MIT
// The kernel's Documentation/admin-guide/md.rst describes the files.
#include "sources/raid.h"

#include <algorithm>
#include <filesystem>

#include "sources/kernel_files.h"

namespace ssd1327::screen {
namespace {

/// It holds the metadata of firmware RAID, and is always inactive. The arrays in it have a path
/// after "external:", which begins with "-" while they are read-only.
bool is_container(const std::string& folder) {
    const std::string version = attribute(folder + "/metadata_version");
    return version.starts_with("external:") && !version.starts_with("external:/") &&
           !version.starts_with("external:-");
}

RaidArray running_array(std::string name, const std::string& folder) {
    // A level without redundancy, such as raid0, has neither file.
    const std::string missing = attribute(folder + "/degraded");
    const std::string action = attribute(folder + "/sync_action");
    if (!missing.empty() && missing != "0") {
        return {std::move(name), action == "recover" ? "rebuilding" : "degraded", false};
    }
    return {std::move(name),
            action == "check"                          ? "checking"
            : action == "resync" || action == "repair" ? "syncing"
            : action == "reshape"                      ? "reshaping"
                                                       : "clean",
            true};
}

} // namespace

std::vector<RaidArray> raid_arrays(const std::string& root) {
    std::vector<RaidArray> arrays;
    for (const std::string& device : paths_like(root + "/sys/block/md*")) {
        std::string name = std::filesystem::path(device).filename();
        const std::string folder = device + "/md";
        const std::string state = attribute(folder + "/array_state");
        if (state == "inactive") {
            if (!is_container(folder)) {
                arrays.push_back({std::move(name), "inactive", false});
            }
        } else if (state == "broken") {
            arrays.push_back({std::move(name), "failed", false});
        } else if (!state.empty() && state != "clear") {
            arrays.push_back(running_array(std::move(name), folder));
        }
    }
    std::ranges::sort(arrays, in_natural_order, &RaidArray::name);
    return arrays;
}

} // namespace ssd1327::screen
