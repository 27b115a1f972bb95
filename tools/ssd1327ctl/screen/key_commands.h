// SPDX-License-Identifier: MIT
#pragma once

#include <list>

#include "sources/child.h"

namespace ssd1327ctl {

/// Runs the commands that keys ask for, and logs those that fail.
class KeyCommands {
public:
    /// A command does not run twice at once. While it is young, more presses wait their turn, as
    /// the steps of a volume knob must. Later ones are dropped: they are meant for its menu.
    void start(const std::vector<std::string>& words, const std::string& folder, Instant now);

    void prepare(PollSet& polls) const;
    void step(const PollSet& polls);

private:
    struct Run {
        std::vector<std::string> words;
        std::string folder;
        int waiting = 0;
        Instant started;
        std::optional<Child> child;
    };

    /// Returns false once it is over.
    static bool advance(Run& run, Instant now);

    std::list<Run> runs_;
};

} // namespace ssd1327ctl
