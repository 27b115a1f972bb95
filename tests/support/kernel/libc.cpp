// SPDX-License-Identifier: MIT
// Stands in for the libc functions through which programs and libgpiod reach devices, whether it is
// linked into a test or preloaded. All that is not the board's goes on to libc.

// Each function is defined under its own name, not one that the headers would redirect it to.
#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS

#include "support/kernel/libc.h"

#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdarg>
#include <cstdlib>
#include <cstring>

namespace ssd1327::test {
namespace {

/// The definition that ours hides: libc's, or a sanitizer's.
template <auto& Ours>
auto* hidden(const char* name) {
    static constinit std::atomic<void*> function = nullptr;
    if (function == nullptr) {
        function = ::dlsym(RTLD_NEXT, name);
    }
    return reinterpret_cast<decltype(&Ours)>(function.load());
}

int to_errno(int result) {
    if (result < 0) {
        errno = -result;
        return -1;
    }
    return result;
}

OpenFile* board_file(int fd) {
    Kernel* kernel = Kernel::current();
    return kernel != nullptr ? kernel->file(fd) : nullptr;
}

int open_path(const char* path, int flags, mode_t mode) {
    const RealPath real(path);
    if (const auto node = real.moved() ? Kernel::current()->node_at(path) : std::nullopt) {
        return to_errno(Kernel::current()->open(*node, flags));
    }
    return hidden<::open64>("open64")(real.get(), flags, mode);
}

bool takes_mode(int flags) {
    return (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
}

} // namespace

int interposed_ioctl(int fd, unsigned long request, void* argument) {
    if (OpenFile* file = board_file(fd)) {
        // The kernel reads 32 bits of it, and libgpiod 2 passes a sign-extended int.
        return to_errno(Kernel::current()->ioctl(*file, request & UINT32_MAX, argument));
    }
    return hidden<::ioctl>("ioctl")(fd, request, argument);
}

} // namespace ssd1327::test

namespace fake = ssd1327::test;

extern "C" {

int open(const char* path, int flags, ...) {
    va_list rest;
    va_start(rest, flags);
    const mode_t mode = fake::takes_mode(flags) ? va_arg(rest, mode_t) : 0;
    va_end(rest);
    return fake::open_path(path, flags, mode);
}

int open64(const char* path, int flags, ...) __attribute__((alias("open")));

// NOLINTBEGIN(bugprone-reserved-identifier): what _FORTIFY_SOURCE turns open() into.
int __open_2(const char* path, int flags) {
    return fake::open_path(path, flags, 0);
}

int __open64_2(const char* path, int flags) {
    return fake::open_path(path, flags, 0);
}
// NOLINTEND(bugprone-reserved-identifier)

int close(int fd) {
    if (fake::OpenFile* file = fake::board_file(fd)) {
        fake::Kernel::current()->forget(*file);
    }
    return fake::hidden<::close>("close")(fd);
}

int ioctl(int fd, unsigned long request, ...) noexcept {
    va_list rest;
    va_start(rest, request);
    void* argument = va_arg(rest, void*);
    va_end(rest);
    return fake::interposed_ioctl(fd, request, argument);
}

ssize_t write(int fd, const void* bytes, size_t size) {
    if (fake::OpenFile* file = fake::board_file(fd)) {
        return fake::to_errno(
            fake::Kernel::current()->write(*file, {static_cast<const std::uint8_t*>(bytes), size}));
    }
    return fake::hidden<::write>("write")(fd, bytes, size);
}

int access(const char* path, int mode) noexcept {
    return ::faccessat(AT_FDCWD, fake::RealPath(path).get(), mode, 0);
}

int stat(const char* path, struct stat* status) noexcept {
    return fake::disguise(::fstatat(AT_FDCWD, fake::RealPath(path).get(), status, 0), path, status);
}

int stat64(const char* path, struct stat64* status) noexcept {
    return fake::disguise(::fstatat64(AT_FDCWD, fake::RealPath(path).get(), status, 0), path,
                          status);
}

int lstat(const char* path, struct stat* status) noexcept {
    const int result = ::fstatat(AT_FDCWD, fake::RealPath(path).get(), status, AT_SYMLINK_NOFOLLOW);
    return fake::disguise(result, path, status);
}

int lstat64(const char* path, struct stat64* status) noexcept {
    const int result =
        ::fstatat64(AT_FDCWD, fake::RealPath(path).get(), status, AT_SYMLINK_NOFOLLOW);
    return fake::disguise(result, path, status);
}

int scandir(const char* path, dirent*** entries, int (*select)(const dirent*),
            int (*compare)(const dirent**, const dirent**)) {
    return ::scandirat(AT_FDCWD, fake::RealPath(path).get(), entries, select, compare);
}

int scandir64(const char* path, dirent64*** entries, int (*select)(const dirent64*),
              int (*compare)(const dirent64**, const dirent64**)) {
    return ::scandirat64(AT_FDCWD, fake::RealPath(path).get(), entries, select, compare);
}

char* realpath(const char* path, char* resolved) noexcept {
    const fake::RealPath real(path);
    char* result = fake::hidden<::realpath>("realpath")(real.get(), resolved);
    if (result != nullptr && real.moved()) {
        const char* inside = result + fake::Kernel::current()->folder().size();
        std::memmove(result, inside, std::strlen(inside) + 1);
    }
    return result;
}

} // extern "C"
