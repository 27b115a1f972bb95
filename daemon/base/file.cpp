// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace ssd1327d {
namespace {

template <typename Result>
Result or_errno(Result result, const std::string& path) {
    if (result < 0) {
        throw std::system_error(errno, std::generic_category(), path);
    }
    return result;
}

} // namespace

std::string read_file(const std::string& path, std::size_t limit) {
    const ssd1327::UniqueFd file(or_errno(open(path.c_str(), O_RDONLY | O_CLOEXEC), path));
    std::string contents;
    std::array<char, 4096> block{};
    while (const ssize_t size = or_errno(read(file.get(), block.data(), block.size()), path)) {
        contents.append(block.data(), size);
        if (contents.size() > limit) {
            throw std::system_error(EFBIG, std::generic_category(), path);
        }
    }
    return contents;
}

void AtomicFile::replace(std::string_view contents) {
    try {
        // A second try has fresh files, in case somebody removed ours.
        if (!write_and_swap(contents)) {
            current_ = {};
            spare_ = {};
            write_and_swap(contents);
        }
    } catch (const std::system_error&) {
        current_ = {};
        spare_ = {};
        throw;
    }
}

/// Returns false if the two open files cannot be swapped.
bool AtomicFile::write_and_swap(std::string_view contents) {
    if (!spare_.fd) {
        constexpr int flags = O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC;
        spare_ = {ssd1327::UniqueFd(or_errno(open(spare_path_.c_str(), flags, 0600), spare_path_))};
    }
    for (std::size_t done = 0; done < contents.size();) {
        done += or_errno(pwrite(spare_.fd.get(), contents.data() + done, contents.size() - done,
                                static_cast<off_t>(done)),
                         spare_path_);
    }
    if (std::exchange(spare_.size, contents.size()) > contents.size()) {
        or_errno(ftruncate(spare_.fd.get(), static_cast<off_t>(contents.size())), spare_path_);
    }

    if (!current_.fd) {
        or_errno(std::rename(spare_path_.c_str(), path_.c_str()), path_);
    } else if (renameat2(AT_FDCWD, spare_path_.c_str(), AT_FDCWD, path_.c_str(), RENAME_EXCHANGE) <
               0) {
        return false;
    }
    std::swap(current_, spare_);
    return true;
}

} // namespace ssd1327d
