// SPDX-License-Identifier: MIT
#include "sources/sensors.h"

#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "common/os/handle.h"
#include "common/program/failure.h"
#include "common/text/text.h"
#include "common/values/number.h"
#include "sources/kernel_files.h"

namespace ssd1327::screen {
namespace {

std::vector<std::string> paths_like(const std::string& pattern) {
    glob_t found{};
    const Handle<glob_t, globfree> owner(&found);
    glob(pattern.c_str(), 0, nullptr, &found);
    return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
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
        names.emplace(trim(text_or_nothing(file)));
    }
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
        const auto reading = to_number<int>(trim(text_or_nothing(input)));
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

} // namespace ssd1327::screen
