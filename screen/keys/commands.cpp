// SPDX-License-Identifier: MIT
#include "keys/commands.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/program/failure.h"
#include "common/program/messages.h"

namespace ssd1327::screen {

void KeyCommands::start(const Command& command, const std::string& folder) {
    constexpr int most_waiting = 32;
    if (pretend_) {
        pretend_(fmt::format("{}", fmt::join(command, " ")));
        return;
    }
    Run& run = runs_[command];
    if (!run.child) {
        run.folder = folder;
        run.waiting = 1;
        advance(command);
    } else if (Instant::clock::now() - run.started < std::chrono::milliseconds(500)) {
        run.waiting = std::min(run.waiting + 1, most_waiting);
    }
}

void KeyCommands::advance(const Command& command) try {
    Run& run = runs_.at(command);
    if (run.child) {
        std::string ignored;
        run.child->read(ignored);
        if (!run.child->ended()) {
            return;
        }
        if (run.child->status() != 0) {
            throw Failure(Status::failure, run.child->ending());
        }
    }
    if (run.waiting-- == 0) {
        runs_.erase(command);
        return;
    }
    run.started = Instant::clock::now();
    run.child.emplace(loop_, command, run.folder, [this, command] { advance(command); });
} catch (const Failure& failure) {
    complain("a key's command: " + command.front() + ": " + failure.what());
    runs_.erase(command);
}

} // namespace ssd1327::screen
