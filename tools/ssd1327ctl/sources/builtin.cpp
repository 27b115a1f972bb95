// SPDX-License-Identifier: MIT
#include "sources/builtin.h"

#include <fmt/core.h>

#include "common/named.h"
#include "sources/machine.h"

namespace ssd1327ctl {
namespace {

/// Rounded here, so that a change too small to show is not sent.
std::optional<std::string> rounded(std::optional<double> number, const SourceSpec& spec) {
    return number ? std::optional(fmt::format("{:.{}f}", *number, spec.decimals)) : std::nullopt;
}

Reader cpu_reader(const SourceSpec& spec) {
    return [spec, machine = Machine()]() mutable { return rounded(machine.cpu_percent(), spec); };
}

Reader memory_reader(const SourceSpec& spec) {
    return [spec] { return rounded(Machine().memory_percent(), spec); };
}

Reader disk_reader(const SourceSpec& spec) {
    return [spec] { return rounded(disk_percent(spec.choice.empty() ? "/" : spec.choice), spec); };
}

Reader temperature_reader(const SourceSpec& spec) {
    return [spec, machine = Machine()]() mutable {
        const double celsius = machine.celsius(spec.choice);
        return rounded(spec.fahrenheit ? celsius * 9 / 5 + 32 : celsius, spec);
    };
}

Reader address_reader(const SourceSpec& spec) {
    return [spec] { return Machine().address(spec.choice); };
}

Reader hostname_reader(const SourceSpec&) {
    return host_name;
}

Reader uptime_reader(const SourceSpec&) {
    return [] { return Machine().uptime(); };
}

Reader network_reader(const SourceSpec& spec) {
    return [spec, machine = Machine()]() mutable {
        return rounded(machine.bytes_a_second(spec.choice, spec.direction, Instant::clock::now()),
                       spec);
    };
}

} // namespace

const std::array<Builtin, 8> builtins{{
    {"cpu", cpu_reader, "%"},
    {"memory", memory_reader, "%"},
    {"disk", disk_reader, "%", "path", true},
    {"temperature", temperature_reader, "°C", "sensor", true},
    {"address", address_reader, "", "interface"},
    {"hostname", hostname_reader},
    {"uptime", uptime_reader},
    {"network", network_reader, "B/s", "interface"},
}};

const Builtin* builtin_of(const SourceSpec& spec) {
    return spec.kind == SourceSpec::Kind::builtin ? ssd1327::find_named(builtins, spec.name())
                                                  : nullptr;
}

} // namespace ssd1327ctl
