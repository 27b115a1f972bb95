// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

#include "common/os/clock.h"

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

} // namespace ssd1327::screen
