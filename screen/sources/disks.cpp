// SPDX-License-Identifier: MIT
#include "sources/disks.h"

#include <fmt/core.h>
#include <mntent.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/sysmacros.h>

#include <array>
#include <cerrno>
#include <filesystem>

#include "common/os/handle.h"
#include "common/program/failure.h"
#include "sources/kernel_files.h"
#include "sources/mounts.h"

namespace ssd1327::screen {
namespace {

/// The deepest mount point in fstab(5) that the path is under.
std::string listed_mount_point(const std::string& path) {
    std::string found = "/";
    const Handle<FILE, endmntent> file(setmntent("/etc/fstab", "re"));
    std::array<char, 8192> line;
    for (mntent entry{}; file && getmntent_r(file.get(), &entry, line.data(), line.size());) {
        const std::string_view point = entry.mnt_dir;
        if (is_under(path, point) && point.size() > found.size()) {
            found = point;
        }
    }
    return found;
}

/// With its links followed, as far as it exists.
std::string resolved(const std::string& path) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(path, error);
    const std::filesystem::path real = std::filesystem::weakly_canonical(whole, error);
    const std::filesystem::path normal = error ? whole.lexically_normal() : real;
    return normal.has_filename() ? normal : normal.parent_path();
}

Failure disk_failure(const std::string& message) {
    return {Status::failure, message};
}

/// One of a device's mounts that is not covered, since a path there leads to another file system.
template <typename IsOfDevice>
std::optional<Mount> mount_of_device(const Mounts& mounts, IsOfDevice is_of_device) {
    const Mount* covered = nullptr;
    for (const Mount& mount : mounts.all()) {
        if (mount.device.starts_with("/dev/") && is_of_device(mount)) {
            if (mounts.is_visible(mount)) {
                return mount;
            }
            covered = &mount;
        }
    }
    if (covered != nullptr) {
        throw disk_failure("another mount covers " + covered->point);
    }
    return std::nullopt;
}

/// As df does, it takes a device to stand for the file system on it.
Mount mount_of(const std::string& given) {
    const Mounts mounts(ProcFile("/proc/self/mountinfo").read(16 << 20));
    const std::string path = resolved(given);
    // By name first, since a service may not see the device.
    if (const auto named = mount_of_device(mounts, [&](const Mount& mount) {
            return path.starts_with("/dev/") && resolved(mount.device) == path;
        })) {
        return *named;
    }
    Mount mount = mounts.over(path);
    if (mount.type == "tmpfs" && (mount.point == "/home" || mount.point == "/root")) {
        throw disk_failure(mount.point + " is hidden from the service; see docs/screens.md");
    }
    struct stat facts{};
    if (stat(path.c_str(), &facts) != 0) {
        throw system_failure(given);
    }
    if (S_ISCHR(facts.st_mode)) {
        throw disk_failure(given + " is not a disk; name a block device or a folder");
    }
    if (!S_ISBLK(facts.st_mode)) {
        return mount;
    }
    const std::string number = fmt::format("{}:{}", major(facts.st_rdev), minor(facts.st_rdev));
    const auto found =
        mount_of_device(mounts, [&](const Mount& other) { return other.number == number; });
    if (!found) {
        throw disk_failure(given + " is not mounted");
    }
    return *found;
}

/// Whether it is an empty folder where disks are mounted.
bool is_vacant(const std::string& path) {
    std::error_code error;
    return (path.starts_with("/mnt/") || path.starts_with("/media/")) &&
           std::filesystem::is_directory(path, error) && std::filesystem::is_empty(path, error);
}

double percent_used(const std::string& path) {
    errno = 0;
    if (const std::optional<Space> space = space_at(path)) {
        return space->percent();
    }
    throw errno != 0 ? system_failure(path) : disk_failure(path + " is not a disk");
}

} // namespace

std::optional<Space> space_at(const std::string& path) {
    struct statvfs disk{};
    if (statvfs(path.c_str(), &disk) != 0) {
        return std::nullopt;
    }
    const std::uint64_t block = disk.f_frsize;
    const Space space{.used = block * (disk.f_blocks - disk.f_bfree),
                      .available = block * disk.f_bavail,
                      .size = block * disk.f_blocks};
    return space.used + space.available > 0 ? std::optional(space) : std::nullopt;
}

std::string mount_point_of(const std::string& path) {
    return mount_of(path).point;
}

double DiskUse::percent() {
    if (path_ == "/") {
        return percent_used(path_);
    }
    const std::string point = mount_point_of(path_);
    const std::string path = resolved(path_);
    if (is_under(path, point)) {
        // An empty folder on a disk that is mounted is no sign that another one is missing.
        const std::string vacant = point == "/" && is_vacant(path) ? path : "";
        for (const std::string& deeper :
             {mount_point_, resolved(listed_mount_point(path)), vacant}) {
            if (deeper.size() > point.size() && is_under(path, deeper)) {
                throw disk_failure("nothing is mounted at " + deeper);
            }
        }
    }
    mount_point_ = point;
    return percent_used(is_under(path, point) ? path : point);
}

} // namespace ssd1327::screen
