// SPDX-License-Identifier: MIT
#include "common/program/process.h"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>

#include "common/os/handle.h"
#include "common/program/failure.h"

namespace ssd1327 {

std::string program_folder() {
    std::array<char, PATH_MAX> link{};
    if (readlink("/proc/self/exe", link.data(), link.size() - 1) < 0) {
        throw system_failure("cannot find this program's folder: /proc/self/exe");
    }
    const std::string self = link.data();
    return self.substr(0, self.rfind('/'));
}

std::string helper_path(const std::string& name) {
    const std::string folder = program_folder();
    const std::string beside = folder + '/' + name;
    return access(beside.c_str(), X_OK) == 0 ? beside : folder + "/" SSD1327_HELPER_DIR "/" + name;
}

void become(std::vector<std::string> words) {
    execv(words.front().c_str(), argv_of(words).data());
    throw system_failure("cannot run " + words.front());
}

std::vector<char*> argv_of(std::vector<std::string>& words) {
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
    return argv;
}

Input memory_file(std::string name) {
    UniqueFd fd(memfd_create("ssd1327ctl", MFD_CLOEXEC));
    if (!fd) {
        throw system_failure("cannot make a file in memory");
    }
    return {std::move(fd), std::move(name)};
}

int run_process(std::vector<std::string> words, const std::array<int, 3>& standard_fds) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const Handle<posix_spawn_file_actions_t, posix_spawn_file_actions_destroy> owner(&actions);
    for (int fd = 0; fd < 3; ++fd) {
        posix_spawn_file_actions_adddup2(&actions, standard_fds[fd], fd);
    }
    const std::vector<char*> argv = argv_of(words);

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

} // namespace ssd1327
