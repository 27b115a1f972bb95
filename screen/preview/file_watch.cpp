// SPDX-License-Identifier: MIT
#include "preview/file_watch.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <utility>

namespace ssd1327::screen {
namespace {

constexpr std::chrono::milliseconds between_looks{30};

std::string version_of(const std::string& path) {
    struct stat facts{};
    // A pipe, as from the shell's <(...), can be read only once.
    if (stat(path.c_str(), &facts) != 0 || !S_ISREG(facts.st_mode)) {
        return {};
    }
    return fmt::format("{} {} {} {}", facts.st_ino, facts.st_size, facts.st_ctim.tv_sec,
                       facts.st_ctim.tv_nsec);
}

} // namespace

FileWatch::FileWatch(Loop& loop, std::string path, Callback on_change)
    : path_(std::move(path)),
      on_change_(std::move(on_change)),
      reported_(version_of(path_)),
      seen_(reported_),
      timer_(loop, [this] { look(); }) {
    timer_.after(between_looks);
}

/// A file that has not been the same for two looks may be half written.
void FileWatch::look() {
    timer_.after(between_looks);
    const std::string now = version_of(path_);
    if (std::exchange(seen_, now) == now && std::exchange(reported_, now) != now) {
        on_change_();
    }
}

} // namespace ssd1327::screen
