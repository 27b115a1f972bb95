// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "sources/disk_list.h"
#include "sources/disks.h"
#include "sources/machine.h"
#include "sources/raid.h"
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
    DiskList disks;
    SensorList sensors;
};

nlohmann::json item_of(const Disk& disk) {
    nlohmann::json item{{"mount", disk.mount}, {"device", disk.device}};
    if (disk.space) {
        item["percent"] = std::lround(std::ceil(disk.space->percent()));
        item["used"] = disk.space->used;
        item["size"] = disk.space->size;
    }
    return item;
}

nlohmann::json item_of(const Sensor& sensor) {
    return {{"name", sensor.name}, {"celsius", std::round(sensor.celsius * 10) / 10}};
}

nlohmann::json item_of(const RaidArray& array) {
    return {{"name", array.name}, {"state", array.state}, {"healthy", array.healthy}};
}

template <typename Item>
std::string json_list(const std::vector<Item>& items) {
    auto list = nlohmann::json::array();
    for (const Item& item : items) {
        list.push_back(item_of(item));
    }
    // A mount point need not be UTF-8.
    return list.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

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
    case Builtin::load:
        return machine.load();
    case Builtin::undervoltage:
        return machine.undervoltage() ? "true" : "false";
    case Builtin::disks:
        return json_list(instruments.disks.read());
    case Builtin::sensors:
        return json_list(instruments.sensors.read());
    case Builtin::raid:
        return json_list(raid_arrays());
    case Builtin::network:
        break;
    }
    return rounded(machine.bytes_a_second(spec.choice, spec.direction, Instant::clock::now()));
}

/// The kernel answers the others from memory. If the root file system hangs, so does everything.
bool may_block(const SourceSpec& spec) {
    return spec.is(Builtin::temperature) || spec.is(Builtin::sensors) || spec.is(Builtin::disks) ||
           spec.is(Builtin::raid) ||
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
