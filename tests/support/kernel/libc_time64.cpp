// SPDX-License-Identifier: MIT
// On a 32-bit machine, programs that are built for 64-bit time, as all of trixie's are, call these
// functions under other names. The headers give our definitions those names.

#undef _FORTIFY_SOURCE
#undef _FILE_OFFSET_BITS
#undef _TIME_BITS
// NOLINTBEGIN(bugprone-reserved-identifier): glibc's feature test macros.
#define _FILE_OFFSET_BITS 64
#define _TIME_BITS 64
// NOLINTEND(bugprone-reserved-identifier)

#include <fcntl.h>
#include <sys/ioctl.h>

#include <cstdarg>

#include "support/kernel/libc.h"

#if __TIMESIZE == 32

namespace fake = ssd1327::test;

extern "C" {

int ioctl(int fd, unsigned long request, ...) noexcept {
    va_list rest;
    va_start(rest, request);
    void* argument = va_arg(rest, void*);
    va_end(rest);
    return fake::interposed_ioctl(fd, request, argument);
}

int stat(const char* path, struct stat* status) noexcept {
    return fake::disguise(::fstatat(AT_FDCWD, fake::RealPath(path).get(), status, 0), path, status);
}

int lstat(const char* path, struct stat* status) noexcept {
    const int result = ::fstatat(AT_FDCWD, fake::RealPath(path).get(), status, AT_SYMLINK_NOFOLLOW);
    return fake::disguise(result, path, status);
}

} // extern "C"

#endif
