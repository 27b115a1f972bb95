// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <cmath>

#include "sources/disks.h"
#include "sources/machine.h"
#include "sources/reader_source.h"
#include "sources/sensors.h"

namespace ssd1327::screen {
namespace {

/// What a source remembers from one reading to the next. Each uses only one of these.
struct Instruments {
    explicit Instruments(const SourceSpec& spec)
        : disk(spec.choice.empty() ? "/" : spec.choice), thermometer(spec.choice) {}

    Machine machine;
    DiskUse disk;
    Thermometer thermometer;
};

std::optional<std::string> read_builtin(Instruments& instruments, const SourceSpec& spec) {
    Machine& machine = instruments.machine;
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
    case Builtin::disk: {
        const double shift = std::pow(10, spec.decimals); // df rounds up.
        return rounded(std::ceil(instruments.disk.percent() * shift) / shift);
    }
    case Builtin::temperature: {
        const double celsius = instruments.thermometer.celsius();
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
    const auto reader = [spec, instruments = std::make_shared<Instruments>(spec)](int) {
        return read_builtin(*instruments, spec);
    };
    return std::make_unique<ReaderSource>(spec, context, reader, may_block(spec));
}

} // namespace ssd1327::screen
