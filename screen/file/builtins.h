// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <string_view>

namespace ssd1327::screen {

/// The readings of this machine that a screen can ask for by name.
enum class Builtin { cpu, memory, disk, temperature, address, hostname, uptime, network };

struct BuiltinFacts {
    const char* name;
    Builtin value;
    std::string_view unit;       ///< Empty for one that gives text.
    std::string_view choice_key; ///< The key that gives SourceSpec::choice, if it has one.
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
});

} // namespace ssd1327::screen
