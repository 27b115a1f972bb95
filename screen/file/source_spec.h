// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <string>
#include <tuple>
#include <vector>

#include "file/builtins.h"

namespace ssd1327::screen {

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
