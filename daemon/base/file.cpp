// SPDX-License-Identifier: MIT
#include "base/file.h"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "util/unique_fd.h"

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

void replace_file(const std::string& path, std::string_view contents) {
    const std::string draft = path + ".new";
    constexpr int flags = O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_CLOEXEC;
    const ssd1327::UniqueFd file(or_errno(open(draft.c_str(), flags, 0600), draft));
    while (!contents.empty()) {
        contents.remove_prefix(
            or_errno(write(file.get(), contents.data(), contents.size()), draft));
    }
    or_errno(std::rename(draft.c_str(), path.c_str()), path);
}

} // namespace ssd1327d
