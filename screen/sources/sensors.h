// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "common/os/clock.h"
#include "sources/kernel_files.h"

namespace ssd1327::screen {

/// The hottest of the thermal zones and hwmon inputs that have a name, or else of all of them.
class Thermometer {
public:
    /// sys/ is under `root`.
    explicit Thermometer(std::string name, std::string root = {})
        : name_(std::move(name)), root_(std::move(root)) {}

    /// Throws Failure, which lists the names if none has this one.
    double celsius();

private:
    void look_for_sensors();

    std::string name_;
    std::string root_;
    std::vector<std::string> inputs_;
    Instant next_look_;
};

struct Sensor {
    std::string name; ///< Short and unique, such as "cpu", "nvme0" or "sda".
    double celsius = 0;
};

/// Each chip, drive and thermal zone once, with the hottest of its inputs.
class SensorList {
public:
    /// sys/ is under `root`.
    explicit SensorList(std::string root = {}) : root_(std::move(root)) {}

    /// The CPU comes first, and the others in the order of their names.
    std::vector<Sensor> read();

private:
    struct Device {
        std::string name;
        std::string place; ///< In /sys/devices, where its path cannot pass to another device.
        std::vector<std::string> inputs;
    };

    void look_for_devices();

    std::string root_;
    Rescan rescan_;
    std::vector<Device> devices_;
};

} // namespace ssd1327::screen
