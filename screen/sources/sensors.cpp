// SPDX-License-Identifier: MIT
#include "sources/sensors.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "common/program/failure.h"
#include "common/text/text.h"
#include "common/values/number.h"
#include "sources/kernel_files.h"

namespace ssd1327::screen {
namespace {

/// A zone's type or a hwmon device's name, spelt as hwmon does.
std::string driver_name(const std::filesystem::path& folder) {
    std::string name = attribute(folder / "type") + attribute(folder / "name");
    std::ranges::replace(name, '-', '_');
    return name;
}

std::string short_name(const std::filesystem::path& folder) {
    std::string name = driver_name(folder);
    if (name == "coretemp" || name == "k10temp" || name == "x86_pkg_temp") {
        return "cpu";
    }
    if (const auto disks = paths_like(folder / "device/block/*"); !disks.empty()) {
        return std::filesystem::path(disks.front()).filename();
    }
    std::error_code error;
    std::string device = std::filesystem::read_symlink(folder / "device", error).filename();
    if (device.starts_with("nvme")) {
        return device;
    }
    return name.empty() ? folder.filename().string() : name.substr(0, name.rfind("_thermal"));
}

/// A zone's type; or a hwmon device's name, the input's label, and what tells one device from
/// another of its kind: its own name, that of its disk, and its serial number.
std::set<std::string> names_of_input(const std::string& input) {
    const std::filesystem::path folder = std::filesystem::path(input).parent_path();
    std::error_code error;
    std::set<std::string> names{std::filesystem::read_symlink(folder / "device", error).filename()};
    for (const std::filesystem::path disk : paths_like(folder / "device/block/*")) {
        names.insert(disk.filename());
    }
    const std::string label = input.substr(0, input.rfind('_')) + "_label";
    for (const std::string file : {folder / "type", folder / "name", folder / "device/serial",
                                   folder / "device/wwid", std::filesystem::path(label)}) {
        names.insert(attribute(file));
    }
    names.insert(short_name(folder));
    names.erase("");
    return names;
}

bool has_name(const std::string& input, const std::string& name) {
    return name.empty() ||
           std::ranges::count(names_of_input(input), lowercase(name), lowercase) > 0;
}

/// The files count in thousandths of a degree.
std::optional<double> hottest(const std::vector<std::string>& inputs) {
    std::optional<double> most;
    for (const std::string& input : inputs) {
        // An absent sensor fails the read, or gives a value such as absolute zero.
        const auto reading = to_number<int>(attribute(input));
        if (reading && *reading > -60'000 && *reading < 200'000) {
            most = std::max(most, std::optional(*reading / 1000.0));
        }
    }
    return most;
}

} // namespace

void Thermometer::look_for_sensors() {
    std::vector<std::string> all = paths_like(root_ + "/sys/class/thermal/thermal_zone*/temp");
    std::ranges::copy(paths_like(root_ + "/sys/class/hwmon/hwmon*/temp*_input"),
                      std::back_inserter(all));
    inputs_.clear();
    std::ranges::copy_if(all, std::back_inserter(inputs_),
                         [&](const std::string& input) { return has_name(input, name_); });
    next_look_ = Instant::clock::now() + std::chrono::seconds(10);
    if (inputs_.empty() && !name_.empty()) {
        std::set<std::string> names;
        for (const std::string& input : all) {
            names.merge(names_of_input(input));
        }
        throw Failure(Status::failure, fmt::format("there is no sensor \"{}\"; this machine has {}",
                                                   name_, names.empty() ? "none" : join(names)));
    }
}

double Thermometer::celsius() {
    // When a device goes and comes, its number in hwmon may pass to another one.
    const bool still_right =
        Instant::clock::now() < next_look_ &&
        std::ranges::all_of(
            inputs_, [&](const std::string& input) { return has_name(input, name_); });
    std::optional<double> reading = still_right ? hottest(inputs_) : std::nullopt;
    if (!reading) {
        look_for_sensors();
        reading = hottest(inputs_);
    }
    if (!reading) {
        throw Failure(Status::failure, "no sensor gives a temperature");
    }
    return *reading;
}

void SensorList::look_for_devices() {
    devices_.clear();
    const auto add = [&](const std::string& folder, const char* inputs) {
        std::error_code error;
        const std::string place = std::filesystem::canonical(folder, error);
        if (auto found = paths_like(place + inputs); !error && !found.empty()) {
            devices_.push_back({short_name(folder), place, std::move(found)});
        }
    };
    // The kernel also offers most zones as a hwmon device, and x86_pkg_temp repeats coretemp.
    std::set<std::string> zones;
    const auto chips = paths_like(root_ + "/sys/class/hwmon/hwmon*");
    const bool has_coretemp = std::ranges::count(chips, "coretemp", driver_name) > 0;
    for (const std::string& zone : paths_like(root_ + "/sys/class/thermal/thermal_zone*")) {
        if (const std::string name = driver_name(zone); name != "x86_pkg_temp" || !has_coretemp) {
            zones.insert(name);
            add(zone, "/temp");
        }
    }
    for (const std::string& chip : chips) {
        if (!zones.contains(driver_name(chip))) {
            add(chip, "/temp*_input");
        }
    }
    std::ranges::sort(devices_, in_natural_order, [](const Device& device) {
        return (device.name == "cpu" ? "" : device.name) + ' ' + device.place;
    });
    std::map<std::string, int> uses;
    for (Device& device : devices_) {
        if (const int use = ++uses[device.name]; use > 1) {
            device.name += fmt::format(" {}", use);
        }
    }
}

std::vector<Sensor> SensorList::read() {
    if (rescan_.due()) {
        look_for_devices();
    }
    std::vector<Sensor> sensors;
    for (const Device& device : devices_) {
        if (const std::optional<double> celsius = hottest(device.inputs)) {
            sensors.push_back({device.name, *celsius});
        }
    }
    return sensors;
}

} // namespace ssd1327::screen
