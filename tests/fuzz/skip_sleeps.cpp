// SPDX-License-Identifier: MIT
// Linked into a fuzzer, this makes every sleep move the monotonic clock on instead of waiting. The
// waits of the power sequence would take most of the time, and the simulator still sees them.
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cstdint>
#include <ctime>

namespace {

constexpr std::int64_t ns_a_second = 1'000'000'000;
std::atomic<std::int64_t> skipped_ns;

} // namespace

extern "C" int nanosleep(const timespec* length, timespec*) {
    skipped_ns += length->tv_sec * ns_a_second + length->tv_nsec;
    return 0;
}

extern "C" int clock_gettime(clockid_t clock, timespec* time) noexcept {
    const auto result = static_cast<int>(syscall(SYS_clock_gettime, clock, time));
    if (result == 0 && clock == CLOCK_MONOTONIC) {
        const std::int64_t ns = time->tv_nsec + skipped_ns;
        *time = {.tv_sec = time->tv_sec + ns / ns_a_second, .tv_nsec = ns % ns_a_second};
    }
    return result;
}
