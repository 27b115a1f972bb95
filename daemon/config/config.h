// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include <ssd1327/profile.h>
#include <ssd1327/wiring.h>

#include "common/toml/document.h"
#include "config/hours.h"

namespace ssd1327d {

using ssd1327::ConfigError;

/// The module and how it is connected. Changing it means powering down and starting again.
struct Hardware {
    ssd1327::Profile profile;
    ssd1327::Wiring wiring;
    ssd1327::ExtraRegisters registers;

    friend bool operator==(const Hardware&, const Hardware&) = default;
};

/// The settings to start with, until a client changes them.
struct Defaults {
    ssd1327::Rotation rotation = ssd1327::Rotation::none;
    int contrast = 0;

    friend bool operator==(const Defaults&, const Defaults&) = default;
};

struct NightConfig {
    std::vector<Hours> hours;
    int percent = 0;
    std::chrono::milliseconds wake = std::chrono::seconds(30);

    friend bool operator==(const NightConfig&, const NightConfig&) = default;
};

enum class OnStop { dark, keep };

/// A period of zero turns its part off.
struct CareConfig {
    std::chrono::milliseconds refresh{};
    std::chrono::milliseconds shift{};
    std::chrono::milliseconds dim_after{};
    std::chrono::milliseconds sleep_after{};
    int shift_pixels = 1;
    int dim_percent = 25;
    bool updates_are_activity = false;

    friend bool operator==(const CareConfig&, const CareConfig&) = default;
};

struct Config {
    Hardware hardware;
    Defaults defaults;
    std::optional<int> max_fps; ///< Empty: the panel's frame rate.
    CareConfig care;
    NightConfig night;
    OnStop on_stop = OnStop::dark;
    std::string splash;

    friend bool operator==(const Config&, const Config&) = default;
};

/// Parses and validates a file's bytes; `path` is for messages. Throws ConfigError.
Config parse_config(std::string_view contents, const std::string& path);

Config load_config(const std::string& path);

/// What is allowed, but is probably not what its author wanted.
std::vector<std::string> config_warnings(const Config& config);

} // namespace ssd1327d
