// SPDX-License-Identifier: MIT
#pragma once

#include <filesystem>
#include <optional>

#include "base/event_loop.h"
#include "common/os/unique_fd.h"

namespace ssd1327d {

/// Calls back when the local time may have jumped: the system's clock was set, as it is at each
/// boot of a Raspberry Pi, or the time zone changed. It causes no wake-ups otherwise.
class WallClockWatch {
public:
    WallClockWatch(EventLoop& loop, Callback on_jump,
                   std::filesystem::path zone_file = "/etc/localtime");

private:
    struct Source {
        ssd1327::UniqueFd fd;
        std::optional<FdWatch> watch;
    };

    void listen(EventLoop& loop, Source& source, const char* what);
    void watch_zone_file() const;

    Callback on_jump_;
    std::filesystem::path zone_file_;
    Source steps_;
    Source zone_;
};

} // namespace ssd1327d
