// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "base/loop.h"

namespace ssd1327::screen {

/// Tells when a file has been saved. It looks at the file again and again: unlike inotify, that
/// holds however an editor replaces it, and through links and shared folders.
class FileWatch {
public:
    /// Changes count from now on, so make this before the file is read.
    FileWatch(Loop& loop, std::string path, Callback on_change);

private:
    void look();

    std::string path_;
    Callback on_change_;
    std::string reported_;
    std::string seen_;
    Timer timer_;
};

} // namespace ssd1327::screen
