// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <string>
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
        fixed, ///< A text from the screen file.
        named, ///< One of Screen::sources.
    };
    enum class Direction { both, in, out };

    Kind kind = Kind::builtin;
    std::vector<std::string> words; ///< A source's name, a file's path, a command, or the text.
    std::string folder;             ///< Where a command runs.
    std::chrono::milliseconds every{2000}; ///< With 0, it is read at the start and on its trigger.
    std::chrono::milliseconds timeout{10'000};
    std::string trigger;          ///< The name of one of Screen::sources, or empty.
    std::vector<int> statuses{0}; ///< With which a command succeeds. Empty for any.
    bool is_stream = false;       ///< Its readings are lines, of which each may be for another row.

    // For built-in sources.
    const BuiltinFacts* builtin = nullptr;
    std::string choice; ///< Which disk, sensor or interface; empty for the usual one.
    Direction direction = Direction::both;
    bool fahrenheit = false;
    int decimals = 0;

    /// The built-in source, the file or the program.
    const std::string& name() const { return words.front(); }
    bool is(Builtin which) const { return builtin != nullptr && builtin->value == which; }

    friend bool operator==(const SourceSpec&, const SourceSpec&) = default;
};

} // namespace ssd1327::screen
