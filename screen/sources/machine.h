// SPDX-License-Identifier: MIT
// What the built-in sources read. Each function throws Failure if the machine cannot tell.
#pragma once

#include <ifaddrs.h>

#include <cstdint>
#include <optional>
#include <string>

#include "common/os/clock.h"
#include "file/source_spec.h"
#include "sources/kernel_files.h"

namespace ssd1327::screen {

std::string host_name();

/// The address by which others most likely reach the machine: IPv4 before IPv6, and that of the
/// interface `preferred` before others, and then the `routed` one. Empty if there is none.
std::string best_address(const ifaddrs* list, const std::string& preferred, bool only_preferred,
                         const std::string& routed = {});

/// Keeps what makes the next reading cheap, so each source has its own.
class Machine {
public:
    /// proc/ is under `root`.
    explicit Machine(std::string root = {}) : root_(std::move(root)) {}

    /// These two measure since their last call, so the first call gives nothing. An empty
    /// `interface` is that of the default route.
    std::optional<double> cpu_percent();
    std::optional<double> bytes_a_second(const std::string& interface,
                                         SourceSpec::Direction direction, Instant now);

    double memory_percent();
    /// Over one minute, as the kernel writes it.
    std::string load();
    /// Whether a Raspberry Pi's supply was too low in the kernel's last period of two seconds.
    bool undervoltage();
    /// Such as "3d 4h", "4h 12m" or "12m".
    std::string uptime();

    /// The interface of the default route; empty if there is none.
    std::string default_interface() const;
    /// Empty without a network.
    std::string address(const std::string& interface);

private:
    std::string root_;
    ProcFile stat_{root_ + "/proc/stat"};
    ProcFile meminfo_{root_ + "/proc/meminfo"};
    ProcFile uptime_{root_ + "/proc/uptime"};
    ProcFile counters_{root_ + "/proc/net/dev"};
    ProcFile loadavg_{root_ + "/proc/loadavg"};
    Rescan rescan_;
    std::string voltage_alarm_;
    NetworkWatch network_;
    std::string usual_interface_;
    std::optional<std::string> address_;
    std::uint64_t busy_ticks_ = 0;
    std::uint64_t all_ticks_ = 0;
    std::string counted_interface_;
    std::uint64_t counted_bytes_ = 0;
    Instant counted_at_;
};

} // namespace ssd1327::screen
