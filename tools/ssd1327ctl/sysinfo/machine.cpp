// SPDX-License-Identifier: MIT
#include "sysinfo/machine.h"

#include <arpa/inet.h>
#include <glob.h>
#include <net/if.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <limits>
#include <map>
#include <numeric>

#include "common/handle.h"

namespace ssd1327ctl {
namespace {

std::optional<double> percent_of(std::uint64_t part, std::uint64_t whole) {
    if (whole == 0 || part > whole) {
        return std::nullopt;
    }
    return 100.0 * static_cast<double>(part) / static_cast<double>(whole);
}

std::optional<double> memory_percent(const std::string& root) {
    std::ifstream file(root + "/proc/meminfo");
    std::map<std::string, std::uint64_t> sizes;
    std::string key;
    while (file >> key && file >> sizes[key]) {
        file.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
    }
    if (!sizes.contains("MemAvailable:")) {
        return std::nullopt;
    }
    return percent_of(sizes["MemTotal:"] - sizes["MemAvailable:"], sizes["MemTotal:"]);
}

/// As in df: the blocks reserved for root count as neither used nor free.
std::optional<double> disk_percent(const std::string& path) {
    struct statvfs disk{};
    if (statvfs(path.c_str(), &disk) != 0) {
        return std::nullopt;
    }
    const std::uint64_t used = disk.f_blocks - disk.f_bfree;
    return percent_of(used, used + disk.f_bavail);
}

/// The hottest of the sensors that match; they count in thousandths of a degree.
std::optional<double> hottest(const std::string& pattern) {
    glob_t found{};
    const ssd1327::Handle<glob_t, globfree> owner(&found);
    std::optional<double> most;
    if (glob(pattern.c_str(), 0, nullptr, &found) != 0) {
        return most;
    }
    for (std::size_t i = 0; i < found.gl_pathc; ++i) {
        long reading = 0;
        // An absent sensor fails the read, or gives a value such as absolute zero.
        if (std::ifstream(found.gl_pathv[i]) >> reading && reading > -60'000 && reading < 200'000) {
            const double celsius = static_cast<double>(reading) / 1000;
            most = std::max(most.value_or(celsius), celsius);
        }
    }
    return most;
}

std::string address_text(int family, const void* address) {
    std::array<char, INET6_ADDRSTRLEN> text{};
    inet_ntop(family, address, text.data(), text.size());
    return text.data();
}

} // namespace

std::vector<std::string> reachable_addresses(const ifaddrs* list) {
    std::vector<std::string> v4;
    std::vector<std::string> v6;
    for (const ifaddrs* entry = list; entry != nullptr; entry = entry->ifa_next) {
        if (entry->ifa_addr == nullptr ||
            (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) != IFF_RUNNING) {
            continue;
        }
        if (entry->ifa_addr->sa_family == AF_INET) {
            const auto& address = reinterpret_cast<const sockaddr_in*>(entry->ifa_addr)->sin_addr;
            v4.push_back(address_text(AF_INET, &address));
        } else if (entry->ifa_addr->sa_family == AF_INET6) {
            const auto& address = reinterpret_cast<const sockaddr_in6*>(entry->ifa_addr)->sin6_addr;
            if (!IN6_IS_ADDR_LINKLOCAL(&address)) {
                v6.push_back(address_text(AF_INET6, &address));
            }
        }
    }
    return v4.empty() ? v6 : v4;
}

Machine::Machine(std::string disk, std::string root)
    : disk_(std::move(disk)), root_(std::move(root)) {
    cpu_percent();
}

Vitals Machine::sample() {
    Vitals vitals{.cpu_percent = cpu_percent(),
                  .memory_percent = memory_percent(root_),
                  .disk_percent = disk_percent(disk_),
                  .celsius = hottest(root_ + "/sys/class/thermal/thermal_zone*/temp")};
    if (!vitals.celsius) {
        vitals.celsius = hottest(root_ + "/sys/class/hwmon/hwmon*/temp1_input");
    }
    if (utsname names{}; uname(&names) == 0) {
        vitals.host = names.nodename;
    }
    if (ifaddrs* list = nullptr; getifaddrs(&list) == 0) {
        const ssd1327::Handle<ifaddrs, freeifaddrs> owner(list);
        vitals.addresses = reachable_addresses(list);
    }
    return vitals;
}

std::optional<double> Machine::cpu_percent() {
    // user, nice, system, idle, iowait, irq, softirq, steal; see proc(5).
    std::array<std::uint64_t, 8> ticks{};
    std::ifstream file(root_ + "/proc/stat");
    std::string name;
    file >> name;
    for (std::uint64_t& count : ticks) {
        file >> count;
    }
    const std::uint64_t all = std::accumulate(ticks.begin(), ticks.end(), std::uint64_t{0});
    const std::uint64_t busy = all - ticks[3] - ticks[4];
    const auto load = percent_of(busy - busy_ticks_, all - all_ticks_);
    busy_ticks_ = busy;
    all_ticks_ = all;
    return load;
}

} // namespace ssd1327ctl
