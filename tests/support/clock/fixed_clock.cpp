// SPDX-License-Identifier: MIT
// With this in LD_PRELOAD, the wall clock stands still. libfaketime would also stop the timers of
// sd-event.
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#include <ctime>

constexpr time_t moment = 1773482940; // 2026-03-14 10:09:00 UTC

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int clock_gettime(clockid_t clock, timespec* now) noexcept {
    if (clock == CLOCK_REALTIME) {
        *now = {.tv_sec = moment};
        return 0;
    }
    return static_cast<int>(syscall(SYS_clock_gettime, clock, now));
}

int gettimeofday(timeval* now, void* /*zone*/) noexcept {
    *now = {.tv_sec = moment};
    return 0;
}

time_t time(time_t* now) noexcept {
    return now != nullptr ? *now = moment : moment;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
