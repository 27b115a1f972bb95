// SPDX-License-Identifier: MIT
#include "sources/builtin.h"

#include <fmt/core.h>

#include "common/text/named.h"
#include "sources/source.h"

namespace ssd1327ctl {
namespace {

/// Rounded here, so that a change too small to show is not sent.
std::optional<std::string> rounded(std::optional<double> number, const SourceSpec& spec) {
    return number ? std::optional(fmt::format("{:.{}f}", *number, spec.decimals)) : std::nullopt;
}

std::optional<std::string> read_cpu(Machine& machine, const SourceSpec& spec) {
    return rounded(machine.cpu_percent(), spec);
}

std::optional<std::string> read_memory(Machine& machine, const SourceSpec& spec) {
    return rounded(machine.memory_percent(), spec);
}

std::optional<std::string> read_disk(Machine&, const SourceSpec& spec) {
    return rounded(disk_percent(spec.choice.empty() ? "/" : spec.choice), spec);
}

std::optional<std::string> read_temperature(Machine& machine, const SourceSpec& spec) {
    const double celsius = machine.celsius(spec.choice);
    return rounded(spec.fahrenheit ? celsius * 9 / 5 + 32 : celsius, spec);
}

std::optional<std::string> read_address(Machine& machine, const SourceSpec& spec) {
    return machine.address(spec.choice);
}

std::optional<std::string> read_hostname(Machine&, const SourceSpec&) {
    return host_name();
}

std::optional<std::string> read_uptime(Machine& machine, const SourceSpec&) {
    return machine.uptime();
}

std::optional<std::string> read_network(Machine& machine, const SourceSpec& spec) {
    return rounded(machine.bytes_a_second(spec.choice, spec.direction, Instant::clock::now()),
                   spec);
}

} // namespace

const std::array<Builtin, 8> builtins{{
    {"cpu", read_cpu, "%"},
    {"memory", read_memory, "%"},
    {"disk", read_disk, "%", "path", true},
    {"temperature", read_temperature, "°C", "sensor", true},
    {"address", read_address, "", "interface"},
    {"hostname", read_hostname},
    {"uptime", read_uptime},
    {"network", read_network, "B/s", "interface"},
}};

const Builtin* builtin_of(const SourceSpec& spec) {
    return spec.kind == SourceSpec::Kind::builtin ? ssd1327::find_named(builtins, spec.name())
                                                  : nullptr;
}

} // namespace ssd1327ctl
