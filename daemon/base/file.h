// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

#include "common/os/unique_fd.h"

namespace ssd1327d {

/// Throws std::system_error, with EFBIG if the file holds more than `limit` bytes.
std::string read_file(const std::string& path, std::size_t limit);

/// A file, private to this user, whose contents are replaced in one step, so that a crash leaves
/// the old or the new. It swaps places with a spare file, PATH.new: creating and deleting one each
/// time would cost several times as much as the write.
class AtomicFile {
public:
    explicit AtomicFile(std::string path) : path_(std::move(path)), spare_path_(path_ + ".new") {}

    const std::string& path() const { return path_; }

    /// Throws std::system_error.
    void replace(std::string_view contents);

private:
    struct Copy {
        ssd1327::UniqueFd fd;
        std::size_t size = 0;
    };

    bool write_and_swap(std::string_view contents);

    std::string path_;
    std::string spare_path_;
    Copy current_;
    Copy spare_;
};

} // namespace ssd1327d
