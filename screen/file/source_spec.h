// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <chrono>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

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

/// Where a row's values come from. Rows with equal specs share one Source.
struct SourceSpec {
    enum class Kind {
        builtin,
        file,
        picture, ///< A file too, but the reading only changes when the file does.
        command,
        follow,
    };
    enum class Direction { both, in, out };

    Kind kind = Kind::builtin;
    std::vector<std::string> words; ///< A built-in source's name, a file's path, or a command.
    std::string folder;             ///< Where a command runs.
    std::chrono::milliseconds every{2000};
    std::chrono::milliseconds timeout{10'000};

    // For built-in sources.
    const BuiltinFacts* builtin = nullptr;
    std::string choice; ///< Which disk, sensor or interface; empty for the usual one.
    Direction direction = Direction::both;
    bool fahrenheit = false;
    int decimals = 0;

    /// The built-in source, the file or the program.
    const std::string& name() const { return words.front(); }
    bool is(Builtin which) const { return builtin != nullptr && builtin->value == which; }

    /// Equal for two sources that differ only in how often and how exactly they read.
    auto subject() const { return std::tie(kind, words, choice, direction, fahrenheit); }

    friend bool operator==(const SourceSpec&, const SourceSpec&) = default;
};

} // namespace ssd1327::screen
