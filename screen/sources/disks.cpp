// SPDX-License-Identifier: MIT
#include "sources/disks.h"

#include <sys/stat.h>

#include <filesystem>

#include "common/program/failure.h"

namespace ssd1327::screen {
namespace {

dev_t device_of(const std::string& path) {
    struct stat facts{};
    if (stat(path.c_str(), &facts) != 0) {
        throw system_failure(path);
    }
    return facts.st_dev;
}

} // namespace

std::string mount_point_of(const std::string& path) {
    const dev_t device = device_of(path);
    std::filesystem::path mount = std::filesystem::canonical(path);
    while (mount.has_relative_path() && device_of(mount.parent_path()) == device) {
        mount = mount.parent_path();
    }
    return mount;
}

} // namespace ssd1327::screen
