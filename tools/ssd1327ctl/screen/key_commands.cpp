// SPDX-License-Identifier: MIT
#include "screen/key_commands.h"

#include <algorithm>

#include "base/failure.h"
#include "base/report.h"

namespace ssd1327ctl {

void KeyCommands::start(const std::vector<std::string>& words, const std::string& folder,
                        Instant now) {
    constexpr int most_waiting = 32;
    const auto run = std::ranges::find(runs_, words, &Run::words);
    if (run == runs_.end()) {
        Run& added = runs_.emplace_back();
        added.words = words;
        added.folder = folder;
        added.waiting = 1;
        added.started = now;
    } else if (now - run->started < std::chrono::milliseconds(500)) {
        run->waiting = std::min(run->waiting + 1, most_waiting);
    }
}

void KeyCommands::prepare(PollSet& polls) const {
    for (const Run& run : runs_) {
        if (run.child) {
            run.child->prepare(polls);
        }
    }
}

void KeyCommands::step(const PollSet& polls) {
    runs_.remove_if([&](Run& run) { return !advance(run, polls.now()); });
}

bool KeyCommands::advance(Run& run, Instant now) try {
    if (run.child) {
        std::string ignored;
        run.child->read(ignored);
        if (!run.child->ended()) {
            return true;
        }
        if (!run.child->succeeded()) {
            throw Failure(Status::failure, run.child->ending());
        }
    }
    if (run.waiting == 0) {
        return false;
    }
    --run.waiting;
    run.started = now;
    run.child.emplace(run.words, run.folder);
    return true;
} catch (const Failure& failure) {
    complain("a key's command: " + run.words.front() + ": " + failure.what());
    return false;
}

} // namespace ssd1327ctl
