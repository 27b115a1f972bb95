// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sources/disks.h"
#include "sources/kernel_files.h"

namespace ssd1327::screen {

struct Disk {
    std::string mount;
    std::string device;         ///< Or a ZFS pool's name.
    std::optional<Space> space; ///< None if it gives an error, or may not be reached.
};

/// The mounted file systems that are on this machine's own devices, each once. Network mounts are
/// never touched, but a failing disk can block.
class DiskList {
public:
    /// proc/, sys/ and the mount points are under `root`.
    explicit DiskList(std::string root = {}) : root_(std::move(root)) {}

    /// In the order of their mount points. Throws Failure.
    std::vector<Disk> read();

private:
    struct Device {
        std::string name;
        std::vector<std::string> points; ///< Several for a pool. The first is the one to show.
    };

    void look_for_devices();
    std::optional<Space> space_of(const Device& device) const;

    std::string root_;
    ProcFile table_{root_ + "/proc/self/mountinfo"};
    std::vector<Device> devices_;
};

} // namespace ssd1327::screen
