// SPDX-License-Identifier: MIT
#pragma once

#include "app/live_screen.h"
#include "layout/planner.h"

namespace ssd1327::screen {

/// Something about a screen that its picture does not explain.
struct Note {
    std::string what; ///< Starts with a place in the file.
    std::string why;  ///< May be empty, and may change with each reading.

    std::string text() const { return why.empty() ? what : what + ": " + why; }
    /// Stays the same while the same thing is wrong.
    std::string identity() const;
};

using Notes = std::vector<Note>;

/// The sources that are missing, the rows that have no value, and the pages that do not show.
Notes notes_on_values(const LiveScreen& live);

/// The rows that are cut, shrunk or moved to another page on one panel.
Notes notes_on_layout(const View& view, const Plan& plan, const std::string& panel,
                      const Measure& measure);

} // namespace ssd1327::screen
