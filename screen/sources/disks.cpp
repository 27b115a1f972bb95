// SPDX-License-Identifier: MIT
#include "sources/disks.h"

#include <mntent.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <vector>

#include "common/os/handle.h"
#include "common/program/failure.h"

namespace ssd1327::screen {
namespace {

struct Mount {
    std::string device;
    std::string point;
    std::string type;
};

/// A table in the format of fstab(5); empty if it cannot be read.
std::vector<Mount> mounts_in(const char* table) {
    std::vector<Mount> mounts;
    const Handle<FILE, endmntent> file(setmntent(table, "re"));
    std::array<char, 8192> line;
    for (mntent entry{}; file && getmntent_r(file.get(), &entry, line.data(), line.size());) {
        mounts.push_back({entry.mnt_fsname, entry.mnt_dir, entry.mnt_type});
    }
    return mounts;
}

/// With its links followed, as far as it exists.
std::string resolved(const std::string& path) {
    std::error_code error;
    const std::filesystem::path whole = std::filesystem::absolute(path, error);
    const std::filesystem::path real = std::filesystem::weakly_canonical(whole, error);
    const std::filesystem::path normal = error ? whole.lexically_normal() : real;
    return normal.has_filename() ? normal : normal.parent_path();
}

bool is_under(const std::string& path, const std::string& folder) {
    return (path + '/').starts_with(folder.ends_with('/') ? folder : folder + '/');
}

/// The deepest that the path is under, and of equals the last, which covers the others.
Mount mount_over(const std::string& path, const std::vector<Mount>& mounts) {
    Mount found{.point = "/"};
    for (const Mount& mount : mounts) {
        if (is_under(path, mount.point) && mount.point.size() >= found.point.size()) {
            found = mount;
        }
    }
    return found;
}

Failure disk_failure(const std::string& message) {
    return {Status::failure, message};
}

/// As df does, it takes a device to stand for the file system on it.
Mount mount_of(const std::string& given) {
    const std::vector<Mount> mounts = mounts_in("/proc/self/mounts");
    const std::string path = resolved(given);
    // By name first, since a service may not see the device.
    for (const Mount& mount : mounts) {
        if (path.starts_with("/dev/") && mount.device.starts_with("/dev/") &&
            resolved(mount.device) == path) {
            return mount;
        }
    }
    Mount mount = mount_over(path, mounts);
    if (mount.type == "tmpfs" && (mount.point == "/home" || mount.point == "/root")) {
        throw disk_failure(mount.point + " is hidden from the service; see docs/screens.md");
    }
    struct stat facts{};
    if (stat(path.c_str(), &facts) != 0) {
        throw system_failure(given);
    }
    if (!S_ISBLK(facts.st_mode)) {
        return mount;
    }
    const auto found = std::ranges::find_if(mounts, [&](const Mount& other) {
        struct stat top{};
        return other.device.starts_with("/dev/") && stat(other.point.c_str(), &top) == 0 &&
               top.st_dev == facts.st_rdev;
    });
    if (found == mounts.end()) {
        throw disk_failure(given + " is not mounted");
    }
    return *found;
}

/// Where a file system ought to be: fstab says so, or it is an empty folder where disks are
/// mounted.
std::string expected_mount_point(const std::string& path) {
    std::error_code error;
    const bool vacant = (path.starts_with("/mnt/") || path.starts_with("/media/")) &&
                        std::filesystem::is_directory(path, error) &&
                        std::filesystem::is_empty(path, error);
    return vacant ? path : resolved(mount_over(path, mounts_in("/etc/fstab")).point);
}

double percent_used(const std::string& mount_point) {
    struct statvfs disk{};
    if (statvfs(mount_point.c_str(), &disk) != 0) {
        throw system_failure(mount_point);
    }
    // As in df: the blocks reserved for root count as neither used nor free.
    const auto used = static_cast<double>(disk.f_blocks - disk.f_bfree);
    const double usable = used + static_cast<double>(disk.f_bavail);
    if (usable == 0) {
        throw disk_failure(mount_point + " is not a disk");
    }
    return 100 * used / usable;
}

} // namespace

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
        const std::string expected = expected_mount_point(path);
        for (const std::string& deeper :
             {mount_point_, expected != path || point == "/" ? expected : ""}) {
            if (deeper.size() > point.size() && is_under(path, deeper)) {
                throw disk_failure("nothing is mounted at " + deeper);
            }
        }
    }
    mount_point_ = point;
    return percent_used(is_under(path, point) ? path : point);
}

} // namespace ssd1327::screen
