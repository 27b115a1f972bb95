// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace ssd1327ctl {

/// Where a row's values come from. Rows with equal specs share one Source.
struct SourceSpec {
    enum class Kind { builtin, file, command, follow };
    enum class Direction { both, in, out };

    Kind kind = Kind::builtin;
    std::vector<std::string> words; ///< A built-in source's name, a file's path, or a command.
    std::string folder;             ///< Where a command runs.
    std::chrono::milliseconds every{2000};
    std::chrono::milliseconds timeout{10'000};

    // For built-in sources.
    std::string choice; ///< Which disk, sensor or interface; empty for the usual one.
    Direction direction = Direction::both;
    bool fahrenheit = false;
    int decimals = 0;

    /// The built-in source, the file or the program.
    const std::string& name() const { return words.front(); }

    friend bool operator==(const SourceSpec&, const SourceSpec&) = default;
};

} // namespace ssd1327ctl
