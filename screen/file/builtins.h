// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <string_view>

namespace ssd1327::screen {

/// The readings of this machine that a screen can ask for by name.
enum class Builtin {
    cpu,
    memory,
    disk,
    temperature,
    address,
    hostname,
    uptime,
    network,
    load,
    undervoltage,
    disks,
    sensors,
    raid,
};

struct BuiltinFacts {
    const char* name;
    Builtin value;
    std::string_view unit;       ///< Empty if it has none.
    std::string_view choice_key; ///< The key that gives SourceSpec::choice, if it has one.
    bool is_json = false;        ///< Its reading is one line of JSON.

    /// Whether a meter can show it as it is.
    constexpr bool is_number() const { return !unit.empty() || value == Builtin::load; }
};

inline constexpr auto builtins = std::to_array<BuiltinFacts>({
    {"cpu", Builtin::cpu, "%"},
    {"memory", Builtin::memory, "%"},
    {"disk", Builtin::disk, "%", "path"},
    {"temperature", Builtin::temperature, "°C", "sensor"},
    {"address", Builtin::address, "", "interface"},
    {"hostname", Builtin::hostname},
    {"uptime", Builtin::uptime},
    {"network", Builtin::network, "B/s", "interface"},
    {"load", Builtin::load},
    {.name = "undervoltage", .value = Builtin::undervoltage, .is_json = true},
    {.name = "disks", .value = Builtin::disks, .is_json = true},
    {.name = "sensors", .value = Builtin::sensors, .is_json = true},
    {.name = "raid", .value = Builtin::raid, .is_json = true},
});

} // namespace ssd1327::screen
