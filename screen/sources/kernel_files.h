// SPDX-License-Identifier: MIT
// Ways to ask the kernel that are cheap enough for every second.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/os/clock.h"
#include "common/os/unique_fd.h"

namespace ssd1327::screen {

/// The start of a file; empty if it cannot be read.
std::string text_or_nothing(const std::string& path);

/// The same without the blanks around it, for a file in /sys.
std::string attribute(const std::string& path);

/// The paths that match a shell pattern, sorted.
std::vector<std::string> paths_like(const std::string& pattern);

/// Whether one name comes before another, with "md2" before "md10".
bool in_natural_order(const std::string& first, const std::string& second);

/// The IPv4 address that the default route sends from; empty if there is none. Nothing is sent.
std::string routed_address();

/// A file in /proc or /sys that stays open, since opening it costs more than reading it.
class ProcFile {
public:
    explicit ProcFile(std::string path) : path_(std::move(path)) {}

    /// Its present text, up to about `limit` bytes; valid until the next call. Throws Failure.
    std::string_view read(std::size_t limit);
    /// For a table of mounts: true until it is open, and then once after each change.
    bool changed() const;

private:
    std::string path_;
    UniqueFd fd_;
    std::string text_;
};

/// Tells when to look again for devices, which costs more than reading them.
class Rescan {
public:
    /// True at the first call, and then once in ten seconds.
    bool due();

private:
    Instant next_;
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
