// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include <ssd1327/frame.h>
#include <ssd1327/profile.h>

namespace ssd1327 {

/// What a trace leaves on the simulator.
struct Replay {
    std::string profile; ///< Its name.
    Controller controller = Controller::ssd1327;
    Bus bus = Bus::sim;
    std::uint64_t events = 0;

    /// Upright. If the trace ends dark, as it does when the daemon stops, this is the last picture
    /// that was lit, and a note says so.
    Frame glass;
    bool lit = false; ///< At the end.

    std::vector<std::string> violations;

    /// What else the reader should know: an unknown start, a cut last line, damaged lines.
    std::vector<std::string> notes;

    /// Lines that were skipped as unreadable, not counting a cut last one. Notes name them.
    std::uint64_t damaged_lines = 0;
};

/// Throws Error, with the cause and the line, if the text is not a trace or its header is damaged.
Replay replay(std::istream& trace);

/// The same for a file; errors start with its path.
Replay replay(const std::string& path);

} // namespace ssd1327
