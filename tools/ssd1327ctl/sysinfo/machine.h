// SPDX-License-Identifier: MIT
#pragma once

#include <ifaddrs.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ssd1327ctl {

/// A value that the machine does not provide is empty.
struct Vitals {
    std::string host;
    std::vector<std::string> addresses;
    std::optional<double> cpu_percent;
    std::optional<double> memory_percent;
    std::optional<double> disk_percent;
    std::optional<double> celsius;
};

/// The addresses by which others can reach the machine: those of IPv4 or, if there are none, IPv6.
std::vector<std::string> reachable_addresses(const ifaddrs* list);

class Machine {
public:
    /// `disk` is any path on the file system to report. proc/ and sys/ are under `root`.
    explicit Machine(std::string disk, std::string root = "/");

    /// The CPU load is measured since the last call, or since this was constructed.
    Vitals sample();

private:
    std::optional<double> cpu_percent();

    std::string disk_;
    std::string root_;
    std::uint64_t busy_ticks_ = 0;
    std::uint64_t all_ticks_ = 0;
};

} // namespace ssd1327ctl
