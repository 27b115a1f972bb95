// SPDX-License-Identifier: MIT
#include "base/wall_clock_watch.h"

#include <poll.h>
#include <sys/inotify.h>
#include <sys/timerfd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <limits>

#include "base/log.h"

namespace ssd1327d {

WallClockWatch::WallClockWatch(EventLoop& loop, Callback on_jump, std::filesystem::path zone_file)
    : on_jump_(std::move(on_jump)), zone_file_(std::move(zone_file)) {
    // A timer that never expires, but becomes readable each time the clock is set.
    steps_.fd = ssd1327::UniqueFd(timerfd_create(CLOCK_REALTIME, TFD_NONBLOCK | TFD_CLOEXEC));
    listen(loop, steps_, "a step of the system's clock");
    const itimerspec never{.it_value = {.tv_sec = std::numeric_limits<time_t>::max()}};
    timerfd_settime(steps_.fd.get(), TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &never, nullptr);

    zone_.fd = ssd1327::UniqueFd(inotify_init1(IN_NONBLOCK | IN_CLOEXEC));
    listen(loop, zone_, "a new time zone");
    watch_zone_file();
}

void WallClockWatch::listen(EventLoop& loop, Source& source, const char* what) {
    if (!source.fd) {
        log::print(LOG_WARNING, "no-clock-watch",
                   "Clocks will take up to a minute to follow {}: {}", what, std::strerror(errno));
        return;
    }
    source.watch.emplace(loop, source.fd.get(), [this, &source] {
        // What happened does not matter, only that something did.
        std::array<char, 4096> events{};
        while (read(source.fd.get(), events.data(), events.size()) > 0) {
        }
        source.watch->await(POLLIN);
        watch_zone_file();
        on_jump_();
    });
    source.watch->await(POLLIN);
}

/// timedatectl replaces the link in the folder. Other tools write to the file that it points to.
void WallClockWatch::watch_zone_file() const {
    inotify_add_watch(zone_.fd.get(), zone_file_.parent_path().c_str(),
                      IN_CREATE | IN_MOVED_TO | IN_DELETE);
    inotify_add_watch(zone_.fd.get(), zone_file_.c_str(), IN_CLOSE_WRITE | IN_DELETE_SELF);
}

} // namespace ssd1327d
