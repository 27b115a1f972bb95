// SPDX-License-Identifier: MIT
#include "transport/device_node.h"

#include <dirent.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <span>

#include <fmt/core.h>

#include "common/text/text.h"

namespace ssd1327 {
namespace {

std::string own_user_name() {
    std::array<char, 4096> storage{};
    passwd entry{};
    passwd* found = nullptr;
    ::getpwuid_r(::geteuid(), &entry, storage.data(), storage.size(), &found);
    return found != nullptr ? found->pw_name : std::to_string(::geteuid());
}

std::string group_name(gid_t id) {
    std::array<char, 4096> storage{};
    group entry{};
    group* found = nullptr;
    ::getgrgid_r(id, &entry, storage.data(), storage.size(), &found);
    return found != nullptr ? found->gr_name : std::to_string(id);
}

std::string explain_permission(const NodeFamily& family, const std::string& path) {
    constexpr mode_t group_access = S_IRGRP | S_IWGRP;
    struct stat node{};
    if (::stat(path.c_str(), &node) == 0 && node.st_gid != 0 &&
        (node.st_mode & group_access) == group_access) {
        return fmt::format(
            "{0}: permission denied. It belongs to the group {1}: run 'sudo usermod -aG {1} {2}', "
            "then log in again or restart the service",
            path, group_name(node.st_gid), own_user_name());
    }
    return fmt::format(
        "{0}: permission denied, and no group has access to it. Give it to the group {1} with a "
        "udev rule (the ssd1327d package has one), and add the user {2} to that group",
        path, family.group, own_user_name());
}

std::string explain_absence(const NodeFamily& family, const std::string& path) {
    const auto others = list_nodes(family);
    return fmt::format("{} does not exist{}. {}", path,
                       others.empty() ? fmt::format(": {} is not enabled", family.bus)
                                      : fmt::format(" (this machine has {})", join(others)),
                       family.enable);
}

} // namespace

std::vector<std::string> list_nodes(const NodeFamily& family) {
    dirent** entries = nullptr;
    const int count = ::scandir("/dev", &entries, nullptr, ::versionsort);
    if (count < 0) {
        return {};
    }
    std::vector<std::string> paths;
    for (dirent* entry : std::span(entries, static_cast<std::size_t>(count))) {
        const std::string_view name = entry->d_name;
        if (name.starts_with(family.prefix)) {
            paths.push_back(fmt::format("/dev/{}", name));
        }
        std::free(entry);
    }
    std::free(static_cast<void*>(entries));
    return paths;
}

UniqueFd open_node(const NodeFamily& family, const std::string& path) {
    // The last two flags make a mistaken path, such as a serial port's, harmless.
    UniqueFd fd(::open(path.c_str(), O_RDWR | O_CLOEXEC | O_NOCTTY | O_NONBLOCK));
    if (!fd) {
        const int number = errno;
        throw DeviceError(number, explain_node_error(family, path, number));
    }
    return fd;
}

std::string explain_node_error(const NodeFamily& family, const std::string& path, int number) {
    const std::string cause = std::generic_category().message(number);
    switch (number) {
    case ENOENT:
        return explain_absence(family, path);
    case EACCES:
        return explain_permission(family, path);
    case EPERM:
        return fmt::format("{}: {}. Allow it in the service's DeviceAllow= or in the container",
                           path, cause);
    case ENOTTY:
    case EISDIR:
        return fmt::format(
            "{} is not a valid {} device. Name one of /dev/{}*, or correct the bus type", path,
            family.bus, family.prefix);
    case ENODEV:
    case ENXIO:
    case ESHUTDOWN:
        return fmt::format("{} has gone away ({}). Plug its adapter in, or load its driver again",
                           path, cause);
    default:
        return fmt::format("{}: {}. Check the wiring, and the kernel's log (dmesg)", path, cause);
    }
}

std::string read_attribute(const std::string& path) {
    const UniqueFd fd(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
    std::array<char, 64> text{};
    const ssize_t size = fd ? ::read(fd.get(), text.data(), text.size()) : 0;
    return {text.data(), size > 0 ? static_cast<std::size_t>(size) : 0};
}

} // namespace ssd1327
