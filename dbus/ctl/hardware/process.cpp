// SPDX-License-Identifier: MIT
#include "hardware/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <system_error>

#include "base/failure.h"
#include "base/input.h"

namespace ssd1327ctl {

Outcome run_process(Words command) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure("cannot make a pipe");
    }
    Input output(ssd1327::UniqueFd{ends[0]}, "the output of " + command.front());

    std::vector<char*> argv;
    for (std::string& word : command) {
        argv.push_back(word.data());
    }
    argv.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    pid_t child = 0;
    const int error = posix_spawnp(&child, argv.front(), &actions, nullptr, argv.data(), environ);
    posix_spawn_file_actions_destroy(&actions);
    ::close(ends[1]);
    if (error != 0) {
        return {127,
                {"cannot run " + command.front() + ": " + std::generic_category().message(error)}};
    }

    Outcome outcome;
    while (const auto line = output.read_line(1 << 20)) {
        outcome.lines.push_back(line->substr(0, line->find('\n')));
    }
    int status = 0;
    if (::waitpid(child, &status, 0) < 0) {
        throw system_failure("cannot wait for " + command.front());
    }
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return outcome;
}

} // namespace ssd1327ctl
