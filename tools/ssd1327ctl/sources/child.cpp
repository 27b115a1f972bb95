// SPDX-License-Identifier: MIT
#include "sources/child.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "base/failure.h"
#include "common/text/text.h"

namespace ssd1327ctl {
namespace {

using ssd1327::UniqueFd;

/// Not waited for at once: a process that hangs in the kernel may take any time to die.
std::vector<pid_t> killed_children;

/// Returns the end to write to.
UniqueFd make_pipe(UniqueFd& read_end) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure("cannot make a pipe");
    }
    read_end = UniqueFd(ends[0]);
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    return UniqueFd(ends[1]);
}

/// Runs after fork() in a program with threads, so it must not allocate memory.
[[noreturn]] void become(char* const* argv, const char* folder, int output, int errors) {
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGKILL); // This is what posix_spawn() cannot do.
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    signal(SIGPIPE, SIG_DFL); // systemd starts a service with it ignored.
    if (const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC); nothing >= 0) {
        dup2(nothing, STDIN_FILENO);
    }
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    if (chdir(folder) == 0) {
        execvp(argv[0], argv);
    }
    const char* cause = strerrordesc_np(errno);
    [[maybe_unused]] const auto written = write(STDERR_FILENO, cause, std::strlen(cause));
    _exit(127);
}

/// Reads as much as a pipe holds, and closes it at its end.
std::size_t drain(UniqueFd& pipe, std::string& text) {
    constexpr std::size_t pipe_size = 64 << 10;
    std::size_t total = 0;
    std::array<char, 4096> block;
    while (pipe && total <= pipe_size) {
        const ssize_t count = read(pipe.get(), block.data(), block.size());
        if (count == 0) {
            pipe = {};
        }
        if (count <= 0) {
            break;
        }
        text.append(block.data(), count);
        total += count;
    }
    return total;
}

} // namespace

Child::Child(std::vector<std::string> words, const std::string& folder) {
    const UniqueFd output = make_pipe(output_);
    const UniqueFd errors = make_pipe(errors_);
    std::vector<char*> argv(words.size() + 1);
    std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
    pid_ = fork();
    if (pid_ < 0) {
        throw system_failure("cannot start a process");
    }
    if (pid_ == 0) {
        become(argv.data(), folder.c_str(), output.get(), errors.get());
    }
}

Child::~Child() {
    if (!status_) {
        kill(pid_, SIGKILL); // It may not have made its group yet.
        killed_children.push_back(pid_);
    }
    kill(-pid_, SIGKILL);
    reap_killed();
}

void Child::reap_killed() {
    std::erase_if(killed_children, [](pid_t pid) { return waitpid(pid, nullptr, WNOHANG) != 0; });
}

void Child::prepare(PollSet& polls) const {
    polls.watch(output_.get());
    polls.watch(errors_.get());
}

std::size_t Child::read(std::string& output) {
    constexpr std::size_t kept_errors = 300;
    if (int status = 0; !status_ && waitpid(pid_, &status, WNOHANG) == pid_) {
        status_ = status;
    }
    const std::size_t count = drain(output_, output) + drain(errors_, last_errors_);
    last_errors_.erase(0, last_errors_.size() - std::min(last_errors_.size(), kept_errors));
    return count;
}

std::string Child::ending() const {
    std::string_view message = ssd1327::trim(last_errors_);
    message.remove_prefix(message.rfind('\n') + 1);
    return (WIFEXITED(*status_) ? fmt::format("it ended with status {}", WEXITSTATUS(*status_))
                                : fmt::format("it was killed by signal {}", WTERMSIG(*status_))) +
           (message.empty() ? "" : ": ") + std::string(message);
}

} // namespace ssd1327ctl
