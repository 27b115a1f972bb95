// SPDX-License-Identifier: MIT
// Two ways to make a reading that is taken every second cheap.
#pragma once

#include <string>
#include <string_view>

#include "common/os/unique_fd.h"

namespace ssd1327::screen {

/// A file in /proc that stays open, since opening it costs more than reading it.
class ProcFile {
public:
    explicit ProcFile(std::string path) : path_(std::move(path)) {}

    /// Its present text, up to about `limit` bytes; valid until the next call. Throws Failure.
    std::string_view read(std::size_t limit);

private:
    std::string path_;
    UniqueFd fd_;
    std::string text_;
};

/// Tells when what is known of interfaces, addresses and routes must be looked up again.
class NetworkWatch {
public:
    /// True at the first call, after a change, and always if the kernel will not tell.
    bool changed();

private:
    UniqueFd socket_;
    bool recently_ = false;
};

} // namespace ssd1327::screen
