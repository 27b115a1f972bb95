// SPDX-License-Identifier: MIT
#include "base/stop_signals.h"

#include <poll.h>
#include <sys/signalfd.h>

#include <array>

#include "common/program/failure.h"

namespace ssd1327::ctl {

StopSignals::StopSignals() {
    sigset_t mask;
    sigemptyset(&mask);
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE}) {
        sigaddset(&mask, number);
    }
    fd_ = ssd1327::UniqueFd(signalfd(-1, &mask, SFD_CLOEXEC));
    if (!fd_) {
        throw system_failure("cannot watch for signals");
    }
    pthread_sigmask(SIG_BLOCK, &mask, &old_mask_);
}

StopSignals::~StopSignals() {
    pthread_sigmask(SIG_SETMASK, &old_mask_, nullptr);
}

StopSignals::Event StopSignals::wait(std::chrono::milliseconds time, int input_fd) {
    std::array<pollfd, 2> sources{{{fd_.get(), POLLIN, 0}, {input_fd, POLLIN, 0}}};
    if (poll(sources.data(), sources.size(), static_cast<int>(time.count())) <= 0) {
        return Event::time_up;
    }
    signalfd_siginfo taken{};
    const bool stop = sources[0].revents != 0 && read(fd_.get(), &taken, sizeof taken) > 0;
    return stop ? Event::stop : Event::input;
}

} // namespace ssd1327::ctl
