// SPDX-License-Identifier: MIT
#include "sources/machine.h"

#include <arpa/inet.h>
#include <fmt/core.h>
#include <net/if.h>
#include <net/route.h>
#include <sys/utsname.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/os/handle.h"
#include "common/program/failure.h"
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

double percent_of(std::uint64_t part, std::uint64_t whole) {
    return 100.0 * static_cast<double>(std::min(part, whole)) / static_cast<double>(whole);
}

/// Such an address leads only to containers and virtual machines on this host.
bool is_internal(std::string_view interface) {
    return std::ranges::any_of(
        std::array{"docker", "br-", "veth", "virbr", "podman", "cni", "lxcbr", "lxdbr"},
        [&](const char* start) { return interface.starts_with(start); });
}

/// A further address may have a label, such as "eth0:1", in place of its interface's name.
bool is_of(const ifaddrs& entry, const std::string& interface) {
    return entry.ifa_name == interface ||
           std::string_view(entry.ifa_name).starts_with(interface + ':');
}

Failure no_interface(const std::string& name) {
    return {Status::failure, "there is no interface \"" + name + "\"; 'ip link' lists them"};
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

std::string best_address(const ifaddrs* list, const std::string& preferred, bool only_preferred,
                         const std::string& routed) {
    std::string best;
    std::array<bool, 4> best_rank{};
    for (const ifaddrs* entry = list; entry != nullptr; entry = entry->ifa_next) {
        const bool chosen = is_of(*entry, preferred);
        const bool other = !only_preferred && (entry->ifa_flags & IFF_LOOPBACK) == 0 &&
                           !is_internal(entry->ifa_name);
        if (entry->ifa_addr == nullptr || (entry->ifa_flags & IFF_RUNNING) == 0 ||
            !(chosen || other)) {
            continue;
        }
        std::string text = address_text(*entry->ifa_addr);
        const bool fallback = text.starts_with("169.254."); // Taken when no DHCP server answers.
        const std::array rank{!fallback, entry->ifa_addr->sa_family == AF_INET, chosen,
                              text == routed};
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
        throw name.empty()
            ? Failure(Status::failure, "there is no default route; name an `interface`")
            : no_interface(name);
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

std::string Machine::load() {
    const std::string_view text = loadavg_.read(16);
    return std::string(text.substr(0, text.find(' ')));
}

// Not the firmware's get_throttled: that file is deprecated, and reading it logs a kernel warning.
bool Machine::undervoltage() {
    if (rescan_.due()) {
        voltage_alarm_.clear();
        for (const std::string& device : paths_like(root_ + "/sys/class/hwmon/hwmon*")) {
            if (attribute(device + "/name") == "rpi_volt") {
                voltage_alarm_ = device + "/in0_lcrit_alarm";
            }
        }
    }
    return !voltage_alarm_.empty() && attribute(voltage_alarm_) == "1";
}

std::string Machine::uptime() {
    const std::string_view text = uptime_.read(11);
    const int minutes = to_number<int>(text.substr(0, text.find('.'))).value_or(0) / 60;
    const int hours = minutes / 60;
    return hours >= 24 ? fmt::format("{}d {}h", hours / 24, hours % 24)
           : hours > 0 ? fmt::format("{}h {}m", hours, minutes % 60)
                       : fmt::format("{}m", minutes);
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
    const ifaddrs* entry = list;
    while (entry != nullptr && !is_of(*entry, interface)) {
        entry = entry->ifa_next;
    }
    if (!interface.empty() && entry == nullptr) {
        throw no_interface(interface);
    }
    address_ = best_address(list, interface.empty() ? default_interface() : interface,
                            !interface.empty(), routed_address());
    return *address_;
}

} // namespace ssd1327::screen
