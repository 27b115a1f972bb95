// SPDX-License-Identifier: MIT
#include "sources/disk_list.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <set>
#include <tuple>

#include "sources/mounts.h"

namespace ssd1327::screen {
namespace {

constexpr std::array always_full{"squashfs", "erofs", "cramfs", "iso9660", "udf"};
constexpr std::array in_a_file_or_memory{"/dev/loop", "/dev/ram", "/dev/zram"};

/// In `filesystems`, a line begins with "nodev" unless its type needs a block device.
bool is_on_a_disk(const Mount& mount, const std::string& filesystems) {
    if (mount.type == "zfs" || mount.type == "ubifs") {
        return mount.device.find('@') == std::string::npos; // That is a snapshot.
    }
    return mount.device.starts_with("/dev/") &&
           ('\n' + filesystems).find("\n\t" + mount.type + '\n') != std::string::npos &&
           std::ranges::count(always_full, mount.type) == 0 &&
           std::ranges::none_of(in_a_file_or_memory,
                                [&](const char* start) { return mount.device.starts_with(start); });
}

/// The least is the mount that stands for its device: "/", or else the one that shows most of it.
auto rank_of_mount(const Mount& mount) {
    return std::tuple(mount.point != "/", std::ranges::count(mount.device, '/'), mount.root != "/",
                      mount.point.size(), mount.point);
}

} // namespace

void DiskList::look_for_devices() {
    const Mounts mounts(table_.read(16 << 20));
    const std::string filesystems = text_or_nothing(root_ + "/proc/filesystems");
    std::vector<Mount> usable;
    std::ranges::copy_if(mounts.all(), std::back_inserter(usable), [&](const Mount& mount) {
        return is_on_a_disk(mount, filesystems) && mounts.is_visible(mount);
    });
    std::ranges::sort(usable, {}, rank_of_mount);

    devices_.clear();
    std::set<std::string> numbers;
    for (const Mount& mount : usable) {
        if (!numbers.insert(mount.number).second) {
            continue; // A bind mount, or another subvolume of btrfs.
        }
        const bool is_pool = mount.type == "zfs";
        std::string name = is_pool ? mount.device.substr(0, mount.device.find('/')) : mount.device;
        if (name == "/dev/root") { // The kernel's name for it, if there is no initramfs.
            std::error_code error;
            const auto real =
                std::filesystem::read_symlink(root_ + "/sys/dev/block/" + mount.number, error);
            name = error ? name : "/dev/" + real.filename().string();
        }
        const auto pool = std::ranges::find(devices_, name, &Device::name);
        if (is_pool && pool != devices_.end()) {
            pool->points.push_back(mount.point);
        } else {
            devices_.push_back({name, {mount.point}});
        }
    }
    std::ranges::sort(devices_, in_natural_order,
                      [](const Device& device) { return device.points.front(); });
}

std::optional<Space> DiskList::space_of(const Device& device) const {
    // Each dataset of a pool tells what it holds itself, and the free space that they all share.
    std::optional<Space> whole;
    for (const std::string& point : device.points) {
        const std::optional<Space> part = space_at(root_ + point);
        if (part && whole) {
            whole->used += part->used;
            whole->available = std::max(whole->available, part->available);
            whole->size = whole->used + whole->available;
        } else if (part) {
            whole = part;
        }
    }
    return whole;
}

std::vector<Disk> DiskList::read() {
    if (table_.changed()) {
        look_for_devices();
    }
    while (true) {
        std::vector<Disk> disks;
        disks.reserve(devices_.size());
        for (const Device& device : devices_) {
            disks.push_back({device.points.front(), device.name, space_of(device)});
        }
        if (!table_.changed()) {
            return disks;
        }
        // One that was unmounted meanwhile has given the figures of the file system below it.
        look_for_devices();
    }
}

} // namespace ssd1327::screen
