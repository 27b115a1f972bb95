// SPDX-License-Identifier: MIT
#include "base/child.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "common/program/failure.h"
#include "common/program/process.h"
#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

/// The end to read from, and the end to write to.
std::array<UniqueFd, 2> make_pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure("cannot make a pipe");
    }
    return {UniqueFd(ends[0]), UniqueFd(ends[1])};
}

/// When one end of a pipe closes, the kernel signals the owner of the other. So if only this
/// process has the two ends, even SIGKILL takes the group along.
void kill_group_at_close(const std::array<UniqueFd, 2>& pipe, pid_t group) {
    for (const UniqueFd& end : pipe) {
        fcntl(end.get(), F_SETOWN, -group);
        fcntl(end.get(), F_SETSIG, SIGKILL);
        fcntl(end.get(), F_SETFL, O_ASYNC);
    }
}

std::vector<std::string> environment_with(const Variables& variables) {
    std::vector<std::string> lines;
    for (char** each = environ; *each != nullptr; ++each) {
        if (!variables.contains(std::string(*each, std::strcspn(*each, "=")))) {
            lines.emplace_back(*each);
        }
    }
    for (const auto& [name, value] : variables) {
        lines.push_back(fmt::format("{}={}", name, value));
    }
    return lines;
}

/// Runs after fork() in a program with threads, so it must not allocate memory.
[[noreturn]] void exec_child(char* const* argv, char** envp, const char* folder, int input,
                             int output, int errors) {
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGKILL); // For the moment before its group is tied to us.
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    signal(SIGPIPE, SIG_DFL); // systemd starts a service with it ignored.
    if (const int from = input >= 0 ? input : open("/dev/null", O_RDONLY | O_CLOEXEC); from >= 0) {
        dup2(from, STDIN_FILENO);
    }
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    environ = envp; // Not execvpe(), which would search our PATH.
    if (chdir(folder) == 0) {
        execvp(argv[0], argv);
    }
    const char* cause = strerrordesc_np(errno);
    [[maybe_unused]] const auto written = write(STDERR_FILENO, cause, std::strlen(cause));
    _exit(127);
}

} // namespace

Child::Child(Loop& loop, std::vector<std::string> words, const std::string& folder,
             const Callback& on_news, int input, const Variables& variables)
    : lifeline_(make_pipe()) {
    const auto open = [&](Pipe& pipe) {
        auto [read_end, write_end] = make_pipe();
        pipe.fd = std::move(read_end);
        fcntl(pipe.fd.get(), F_SETFL, O_NONBLOCK);
        pipe.watch.emplace(loop, pipe.fd.get(), on_news);
        return std::move(write_end);
    };
    const UniqueFd output = open(output_);
    const UniqueFd errors = open(errors_);
    const std::vector<char*> argv = argv_of(words);
    std::vector<std::string> environment = environment_with(variables);
    std::vector<char*> envp = argv_of(environment);
    pid_ = fork();
    if (pid_ < 0) {
        throw system_failure("cannot start a process");
    }
    if (pid_ == 0) {
        exec_child(argv.data(), envp.data(), folder.c_str(), input, output.get(), errors.get());
    }
    kill_group_at_close(lifeline_, pid_);
    exit_.emplace(loop, pid_, on_news);
}

Child::~Child() {
    if (!ended()) {
        kill(pid_, SIGKILL); // It may not have made its group yet.
    }
}

/// Reads as much as a pipe holds, and closes it at its end.
std::size_t Child::Pipe::drain(std::string& text) {
    constexpr std::size_t pipe_size = 64 << 10;
    std::size_t total = 0;
    std::array<char, 4096> block;
    while (fd && total <= pipe_size) {
        const ssize_t count = ::read(fd.get(), block.data(), block.size());
        if (count == 0) {
            watch.reset();
            fd = {};
        }
        if (count <= 0) {
            break;
        }
        text.append(block.data(), count);
        total += count;
    }
    return total;
}

std::size_t Child::read(std::string& output) {
    constexpr std::size_t kept_errors = 2 * Secrets::longest; // So that none is cut in two.
    const std::size_t count = output_.drain(output) + errors_.drain(last_errors_);
    last_errors_.erase(0, last_errors_.size() - std::min(last_errors_.size(), kept_errors));
    return count;
}

void Child::pause(bool paused) {
    for (Pipe* pipe : {&output_, &errors_}) {
        if (pipe->watch) {
            pipe->watch->pause(paused);
        }
    }
}

std::optional<int> Child::status() const {
    const std::optional<siginfo_t>& how = exit_->ending();
    return how && how->si_code == CLD_EXITED ? std::optional(how->si_status) : std::nullopt;
}

std::string Child::last_error(const Secrets& secrets) const {
    constexpr std::size_t longest = 300;
    const std::string errors = secrets.hide(last_errors_);
    std::string_view message = trim(errors);
    message.remove_prefix(message.size() - std::min(message.size(), longest));
    return std::string(message.substr(message.rfind('\n') + 1));
}

std::string Child::ending(const Secrets& secrets) const {
    const siginfo_t& how = *exit_->ending();
    const std::string message = last_error(secrets);
    return fmt::format(
        "{} {}{}{}", how.si_code == CLD_EXITED ? "it ended with status" : "it was killed by signal",
        how.si_status, message.empty() ? "" : ": ", message);
}

} // namespace ssd1327::screen
