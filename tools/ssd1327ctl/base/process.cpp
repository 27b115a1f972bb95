// SPDX-License-Identifier: MIT
#include "base/process.h"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>

#include "base/failure.h"
#include "common/os/handle.h"

namespace ssd1327ctl {

std::string program_folder() {
    std::array<char, PATH_MAX> link{};
    if (readlink("/proc/self/exe", link.data(), link.size() - 1) < 0) {
        throw system_failure("cannot find this program's folder: /proc/self/exe");
    }
    const std::string self = link.data();
    return self.substr(0, self.rfind('/'));
}

Input memory_file(std::string name) {
    ssd1327::UniqueFd fd(memfd_create("ssd1327ctl", MFD_CLOEXEC));
    if (!fd) {
        throw system_failure("cannot make a file in memory");
    }
    return {std::move(fd), std::move(name)};
}

int run_process(std::vector<std::string> words, const std::array<int, 3>& standard_fds) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const ssd1327::Handle<posix_spawn_file_actions_t, posix_spawn_file_actions_destroy> owner(
        &actions);
    for (int fd = 0; fd < 3; ++fd) {
        posix_spawn_file_actions_adddup2(&actions, standard_fds[fd], fd);
    }
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });

    pid_t child = 0;
    int status = 0;
    errno = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
    if (errno != 0 || waitpid(child, &status, 0) < 0) {
        throw system_failure("cannot run " + words[0]);
    }
    return status;
}

Outcome capture_process(std::vector<std::string> words) {
    Input output = memory_file("the output of " + words[0]);
    Outcome outcome;
    try {
        outcome.succeeded =
            run_process(std::move(words), {STDIN_FILENO, output.fd(), output.fd()}) == 0;
    } catch (const Failure& failure) {
        return {.lines = {failure.what()}};
    }
    lseek(output.fd(), 0, SEEK_SET);
    while (const auto line = output.read_line(1 << 20)) {
        outcome.lines.push_back(line->substr(0, line->find('\n')));
    }
    return outcome;
}

} // namespace ssd1327ctl
