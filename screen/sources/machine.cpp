// SPDX-License-Identifier: MIT
#include "sources/machine.h"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <glob.h>
#include <net/if.h>
#include <net/route.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "common/os/handle.h"
#include "common/program/failure.h"
#include "common/program/input.h"
#include "common/text/text.h"
#include "common/values/number.h"

namespace ssd1327::screen {
namespace {

using Fields = std::vector<std::string_view>;

/// The first line of a text, split at spaces and colons. It is removed from the text.
Fields take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    Fields fields;
    fields.reserve(20);
    for (std::size_t start = 0, end = 0; end <= line.size(); ++end) {
        if (end == line.size() || line[end] == ' ' || line[end] == '\t' || line[end] == ':') {
            if (end > start) {
                fields.push_back(line.substr(start, end - start));
            }
            start = end + 1;
        }
    }
    return fields;
}

/// The first line whose first field is `name`; empty if there is none.
Fields line_named(std::string_view text, std::string_view name) {
    while (!text.empty()) {
        if (Fields fields = take_line(text); !fields.empty() && fields.front() == name) {
            return fields;
        }
    }
    return {};
}

std::uint64_t count_at(const Fields& fields, std::size_t index, int base = 10) {
    return index < fields.size() ? to_number<std::uint64_t>(fields[index], base).value_or(0) : 0;
}

/// The start of a file; empty if it cannot be read.
std::string text_or_nothing(const std::string& path) {
    try {
        return Input(path).read(64 << 10);
    } catch (const Failure&) {
        return {};
    }
}

double percent_of(std::uint64_t part, std::uint64_t whole) {
    return 100.0 * static_cast<double>(std::min(part, whole)) / static_cast<double>(whole);
}

std::vector<std::string> paths_like(const std::string& pattern) {
    glob_t found{};
    const Handle<glob_t, globfree> owner(&found);
    glob(pattern.c_str(), 0, nullptr, &found);
    return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

/// The files count in thousandths of a degree.
std::optional<double> hottest(const std::vector<std::string>& files) {
    std::optional<double> most;
    for (const std::string& file : files) {
        // An absent sensor fails the read, or gives a value such as absolute zero.
        const auto reading = to_number<int>(trim(text_or_nothing(file)));
        if (reading && *reading > -60'000 && *reading < 200'000) {
            most = std::max(most, std::optional(*reading / 1000.0));
        }
    }
    return most;
}

/// By a thermal zone's type, a hwmon device's name or the label of one of its inputs.
std::vector<std::string> sensors_named(const std::string& root, const std::string& sensor) {
    std::vector<std::string> files;
    std::set<std::string> names;
    const auto consider = [&](const std::string& file, const std::string& name_file) {
        const std::string name(trim(text_or_nothing(name_file)));
        if (lowercase(name) == lowercase(sensor)) {
            files.push_back(file);
        } else if (!name.empty()) {
            names.insert(name);
        }
    };
    for (const std::string& zone : paths_like(root + "/sys/class/thermal/thermal_zone*")) {
        consider(zone + "/temp", zone + "/type");
    }
    for (const std::string& input : paths_like(root + "/sys/class/hwmon/hwmon*/temp*_input")) {
        consider(input, input.substr(0, input.rfind('/')) + "/name");
        consider(input, input.substr(0, input.rfind('_')) + "_label");
    }
    if (files.empty()) {
        throw Failure(Status::failure, fmt::format("there is no sensor \"{}\"; this machine has {}",
                                                   sensor, names.empty() ? "none" : join(names)));
    }
    return files;
}

/// Such an address leads only to containers and virtual machines on this host.
bool is_internal(std::string_view interface) {
    return std::ranges::any_of(
        std::array{"docker", "br-", "veth", "virbr", "podman", "cni", "lxcbr", "lxdbr"},
        [&](const char* start) { return interface.starts_with(start); });
}

std::string address_text(const sockaddr& address) {
    std::array<char, INET6_ADDRSTRLEN> text{};
    if (address.sa_family == AF_INET) {
        inet_ntop(AF_INET, &reinterpret_cast<const sockaddr_in&>(address).sin_addr, text.data(),
                  text.size());
    } else if (address.sa_family == AF_INET6) {
        const in6_addr& v6 = reinterpret_cast<const sockaddr_in6&>(address).sin6_addr;
        if (!IN6_IS_ADDR_LINKLOCAL(&v6)) {
            inet_ntop(AF_INET6, &v6, text.data(), text.size());
        }
    }
    return text.data();
}

} // namespace

std::string host_name() {
    utsname names{};
    uname(&names);
    return names.nodename;
}

double disk_percent(const std::string& path) {
    struct statvfs disk{};
    if (statvfs(path.c_str(), &disk) != 0) {
        throw system_failure(path);
    }
    // As in df: the blocks reserved for root count as neither used nor free.
    const std::uint64_t used = disk.f_blocks - disk.f_bfree;
    if (used + disk.f_bavail == 0) {
        throw Failure(Status::failure, path + " is not on a disk");
    }
    return percent_of(used, used + disk.f_bavail);
}

std::string best_address(const ifaddrs* list, const std::string& preferred, bool only_preferred) {
    std::string best;
    std::pair<bool, bool> best_rank;
    for (const ifaddrs* entry = list; entry != nullptr; entry = entry->ifa_next) {
        const bool chosen = entry->ifa_name == preferred;
        const bool other = !only_preferred && (entry->ifa_flags & IFF_LOOPBACK) == 0 &&
                           !is_internal(entry->ifa_name);
        if (entry->ifa_addr == nullptr || (entry->ifa_flags & IFF_RUNNING) == 0 ||
            !(chosen || other)) {
            continue;
        }
        const std::pair rank{entry->ifa_addr->sa_family == AF_INET, chosen};
        std::string text = address_text(*entry->ifa_addr);
        if (!text.empty() && (best.empty() || rank > best_rank)) {
            best = std::move(text);
            best_rank = rank;
        }
    }
    return best;
}

std::optional<double> Machine::cpu_percent() {
    // cpu, user, nice, system, idle, iowait, irq, softirq, steal; see proc(5).
    const Fields ticks = line_named(stat_.read(200), "cpu");
    std::uint64_t all = 0;
    for (std::size_t i = 1; i <= 8; ++i) {
        all += count_at(ticks, i);
    }
    const std::uint64_t busy = all - count_at(ticks, 4) - count_at(ticks, 5);
    const std::uint64_t all_before = std::exchange(all_ticks_, all);
    const std::uint64_t busy_before = std::exchange(busy_ticks_, busy);
    if (all_before == 0 || all <= all_before) {
        return std::nullopt;
    }
    return percent_of(busy - std::min(busy, busy_before), all - all_before);
}

std::optional<double> Machine::bytes_a_second(const std::string& interface,
                                              SourceSpec::Direction direction, Instant now) {
    if (interface.empty() && network_.changed()) {
        usual_interface_ = default_interface();
    }
    const std::string& name = interface.empty() ? usual_interface_ : interface;
    const Fields fields = line_named(counters_.read(1 << 20), name);
    if (fields.empty()) {
        throw Failure(Status::failure,
                      name.empty() ? "there is no default route; name an `interface`"
                                   : "there is no interface " + name + "; 'ip link' lists them");
    }
    const std::uint64_t bytes =
        (direction != SourceSpec::Direction::out ? count_at(fields, 1) : 0) +
        (direction != SourceSpec::Direction::in ? count_at(fields, 9) : 0);
    const std::chrono::duration<double> time = now - std::exchange(counted_at_, now);
    const std::uint64_t before = std::exchange(counted_bytes_, bytes);
    if (std::exchange(counted_interface_, name) != name || bytes < before) {
        return std::nullopt;
    }
    return static_cast<double>(bytes - before) / time.count();
}

double Machine::memory_percent() {
    const std::string_view text = meminfo_.read(100);
    const std::uint64_t total = count_at(line_named(text, "MemTotal"), 1);
    const Fields available = line_named(text, "MemAvailable");
    if (total == 0 || available.empty()) {
        throw Failure(Status::failure, "/proc/meminfo has no MemAvailable");
    }
    return 100 - percent_of(count_at(available, 1), total);
}

std::string Machine::uptime() {
    const std::string_view text = uptime_.read(11);
    const int minutes = to_number<int>(text.substr(0, text.find('.'))).value_or(0) / 60;
    const int hours = minutes / 60;
    return hours >= 24 ? fmt::format("{}d {}h", hours / 24, hours % 24)
           : hours > 0 ? fmt::format("{}h {}m", hours, minutes % 60)
                       : fmt::format("{}m", minutes);
}

double Machine::celsius(const std::string& sensor) {
    std::optional<double> reading = hottest(sensor_files_);
    const auto look = [&](std::vector<std::string> files) {
        sensor_files_ = std::move(files);
        reading = hottest(sensor_files_);
    };
    if (!reading) {
        look(sensor.empty() ? paths_like(root_ + "/sys/class/thermal/thermal_zone*/temp")
                            : sensors_named(root_, sensor));
    }
    if (!reading && sensor.empty()) {
        look(paths_like(root_ + "/sys/class/hwmon/hwmon*/temp1_input"));
    }
    if (!reading) {
        throw Failure(Status::failure, "no sensor gives a temperature");
    }
    return *reading;
}

std::string Machine::default_interface() const {
    struct Columns {
        const char* file;
        std::size_t name, mask, metric, flags;
        int metric_base;
    };
    for (const Columns& at : {Columns{"/proc/net/route", 0, 7, 6, 3, 10},
                              Columns{"/proc/net/ipv6_route", 9, 1, 5, 8, 16}}) {
        const std::string text = text_or_nothing(root_ + at.file);
        std::optional<std::pair<std::uint64_t, std::string_view>> best;
        for (std::string_view rest = text; !rest.empty();) {
            const Fields route = take_line(rest);
            if ((count_at(route, at.flags, 16) & (RTF_UP | RTF_REJECT)) == RTF_UP &&
                route.size() >= 10 && count_at(route, at.mask, 16) == 0) {
                const std::pair found{count_at(route, at.metric, at.metric_base), route[at.name]};
                best = std::min(best.value_or(found), found);
            }
        }
        if (best) {
            return std::string(best->second);
        }
    }
    return {};
}

std::string Machine::address(const std::string& interface) {
    if (!network_.changed() && address_) {
        return *address_;
    }
    address_.reset();
    ifaddrs* list = nullptr;
    if (getifaddrs(&list) != 0) {
        throw system_failure("cannot list the addresses");
    }
    const Handle<ifaddrs, freeifaddrs> owner(list);
    address_ =
        best_address(list, interface.empty() ? default_interface() : interface, !interface.empty());
    return *address_;
}

} // namespace ssd1327::screen
