// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "sources/machine.h"
#include "sources/reader_source.h"

namespace ssd1327::screen {
namespace {

std::optional<std::string> read_builtin(Machine& machine, const SourceSpec& spec) {
    // Rounded here, so that a change too small to show is not sent.
    const auto rounded = [&](std::optional<double> number) {
        return number ? std::optional(fmt::format("{:.{}f}", *number, spec.decimals))
                      : std::nullopt;
    };
    switch (spec.builtin->value) {
    case Builtin::cpu:
        return rounded(machine.cpu_percent());
    case Builtin::memory:
        return rounded(machine.memory_percent());
    case Builtin::disk:
        return rounded(disk_percent(spec.choice.empty() ? "/" : spec.choice));
    case Builtin::temperature: {
        const double celsius = machine.celsius(spec.choice);
        return rounded(spec.fahrenheit ? celsius * 9 / 5 + 32 : celsius);
    }
    case Builtin::address:
        return machine.address(spec.choice);
    case Builtin::hostname:
        return host_name();
    case Builtin::uptime:
        return machine.uptime();
    case Builtin::network:
        break;
    }
    return rounded(machine.bytes_a_second(spec.choice, spec.direction, Instant::clock::now()));
}

/// The kernel answers the others from memory. If the root file system hangs, so does everything.
bool may_block(const SourceSpec& spec) {
    return spec.is(Builtin::temperature) ||
           (spec.is(Builtin::disk) && !spec.choice.empty() && spec.choice != "/");
}

} // namespace

std::unique_ptr<Source> make_builtin_source(const SourceSpec& spec, const SourceContext& context) {
    const auto reader = [spec, machine = std::make_shared<Machine>()](int) {
        return read_builtin(*machine, spec);
    };
    return std::make_unique<ReaderSource>(spec, context, reader, may_block(spec));
}

} // namespace ssd1327::screen
