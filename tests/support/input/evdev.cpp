// SPDX-License-Identifier: MIT
// With LD_PRELOAD, stands in for the kernel's evdev. /dev/input is then $FAKE_DEV/input, where each
// node is a socket of tests/e2e/keypad.py: it sends a Description, and then events.

// Each function is defined under its own name, not one that the headers would redirect it to.
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/input.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdarg>
#include <cstdlib>
#include <cstring>
#include <string>

namespace {

/// For each type of event, a bitmap of its codes. That of type 0 has the types.
using Description = std::array<std::array<char, KEY_CNT / 8>, EV_REL + 1>;

std::array<Description, 256> descriptions; ///< By descriptor.
std::array<std::array<char, 128>, 256>
    down_files; ///< Each has the bitmap of the keys that are down.

std::string moved(const char* path) {
    const std::string_view name = path;
    const char* folder = std::getenv("FAKE_DEV");
    const bool ours = folder != nullptr && (name == "/dev" || name.starts_with("/dev/input"));
    return ours ? std::string(folder).append(name.substr(4)) : path;
}

template <typename Function>
Function* hidden(Function*, const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

int fail(int number) {
    errno = number;
    return -1;
}

int open_node(const std::string& path, int flags) {
    // The tests may run as root, whom no mode keeps out.
    if (struct stat node{}; stat(path.c_str(), &node) != 0 || (node.st_mode & S_IRGRP) == 0) {
        return fail(node.st_mode == 0 ? ENOENT : EACCES);
    }
    const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
    sockaddr_un address{.sun_family = AF_UNIX};
    path.copy(address.sun_path, sizeof address.sun_path - 1);
    if (connect(fd, reinterpret_cast<sockaddr*>(&address), sizeof address) != 0 ||
        recv(fd, &descriptions.at(fd), sizeof(Description), MSG_WAITALL) != sizeof(Description)) {
        close(fd);
        return fail(ENODEV);
    }
    down_files.at(fd) = {};
    (path.substr(0, path.rfind("/input/")) + "/down-" + path.substr(path.rfind('/') + 1))
        .copy(down_files.at(fd).data(), down_files.at(fd).size() - 1);
    fcntl(fd, F_SETFL, flags & O_NONBLOCK);
    return fd;
}

int evdev_ioctl(int fd, unsigned request, void* argument) {
    if (request == EVIOCGRAB) {
        return send(fd, argument != nullptr ? "g" : "u", 1, MSG_NOSIGNAL) == 1 ? 0 : fail(ENODEV);
    }
    if (_IOC_DIR(request) != _IOC_READ) {
        return fail(EINVAL);
    }
    // It has no name or ID.
    const std::size_t size = _IOC_SIZE(request);
    std::memset(argument, 0, size);
    if (request == EVIOCGKEY(size)) {
        const int file = openat64(AT_FDCWD, down_files.at(fd).data(), O_RDONLY | O_CLOEXEC);
        const ssize_t count = read(file, argument, size);
        close(file);
        return count < 0 ? fail(ENODEV) : 0;
    }
    const Description& bits = descriptions.at(fd);
    if (const std::size_t type = _IOC_NR(request) - _IOC_NR(EVIOCGBIT(0, 0)); type < bits.size()) {
        std::memcpy(argument, bits[type].data(), std::min(size, bits[type].size()));
    }
    return 0;
}

} // namespace

extern "C" {

int open(const char* path, int flags, ...) {
    if (std::string_view(path).starts_with("/dev/input/")) {
        return open_node(moved(path), flags);
    }
    va_list rest;
    va_start(rest, flags);
    const mode_t mode = (flags & O_CREAT) != 0 ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return openat64(AT_FDCWD, path, flags, mode);
}

int open64(const char* path, int flags, ...) __attribute__((alias("open")));

int ioctl(int fd, unsigned long request, ...) noexcept {
    va_list rest;
    va_start(rest, request);
    void* argument = va_arg(rest, void*);
    va_end(rest);
    return _IOC_TYPE(request) == 'E' ? evdev_ioctl(fd, static_cast<unsigned>(request), argument)
                                     : hidden(ioctl, "ioctl")(fd, request, argument);
}

DIR* opendir(const char* path) {
    return hidden(opendir, "opendir")(moved(path).c_str());
}

int inotify_add_watch(int fd, const char* path, uint32_t mask) noexcept {
    return hidden(inotify_add_watch, "inotify_add_watch")(fd, moved(path).c_str(), mask);
}

} // extern "C"
