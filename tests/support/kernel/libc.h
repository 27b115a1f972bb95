// SPDX-License-Identifier: MIT
#pragma once

// Shared by the two files that stand in for libc's functions, which see different `struct stat`s.

#include <sys/stat.h>
#include <sys/sysmacros.h>

#include <string>

#include "support/kernel/kernel.h"

namespace ssd1327::test {

/// A path as the real kernel is to be given it.
class RealPath {
public:
    explicit RealPath(const char* path) : path_(path) {
        if (Kernel* kernel = Kernel::current(); kernel != nullptr && Kernel::covers(path)) {
            moved_ = kernel->folder() + path;
        }
    }

    bool moved() const { return !moved_.empty(); }
    const char* get() const { return moved() ? moved_.c_str() : path_; }

private:
    const char* path_;
    std::string moved_;
};

/// Makes the ordinary file behind a node look like a character device. Returns `result`.
template <typename Stat>
int disguise(int result, const char* path, Stat* status) {
    Kernel* kernel = Kernel::current();
    if (result == 0 && kernel != nullptr && S_ISREG(status->st_mode) && Kernel::covers(path)) {
        if (const auto node = kernel->node_at(path)) {
            status->st_mode = S_IFCHR | 0660;
            status->st_gid = kernel->state().node(*node).group;
            status->st_rdev = makedev(facts_of(*node).major_number, facts_of(*node).minor_number);
        }
    }
    return result;
}

int interposed_ioctl(int fd, unsigned long request, void* argument);

} // namespace ssd1327::test
