// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "base/child.h"

namespace ssd1327::screen {

using Pretend = std::function<void(const std::string& line)>;

/// Runs the commands that keys ask for, and logs those that fail.
class KeyCommands {
public:
    using Command = std::vector<std::string>;

    KeyCommands(Loop& loop, Pretend pretend) : loop_(loop), pretend_(std::move(pretend)) {}

    /// A command does not run twice at once. While it is young, more presses wait their turn, as
    /// the steps of a volume knob must. Later ones are dropped: they are meant for its menu.
    void start(const Command& command, const std::string& folder);

private:
    struct Run {
        std::string folder;
        int waiting = 0;
        Instant started;
        std::optional<Child> child;
    };

    void advance(const Command& command);

    Loop& loop_;
    Pretend pretend_;
    std::map<Command, Run> runs_;
};

} // namespace ssd1327::screen
