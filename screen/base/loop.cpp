// SPDX-License-Identifier: MIT
#include "base/loop.h"

#include <sys/wait.h>

#include <array>
#include <system_error>
#include <utility>

namespace ssd1327::screen {
namespace {

constexpr std::array stop_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

void check_event(int result) {
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), "the event loop has failed");
    }
}

} // namespace

Loop::Loop() {
    sigset_t mask;
    sigemptyset(&mask);
    sigaddset(&mask, SIGCHLD);
    for (const int signal : stop_signals) {
        sigaddset(&mask, signal);
    }
    pthread_sigmask(SIG_BLOCK, &mask, nullptr);
    signal(SIGCHLD, SIG_DFL); // If our parent ignores it, no child could be waited for.
    sd_event* made = nullptr;
    check_event(sd_event_new(&made));
    loop_.reset(made);
}

void Loop::run() {
    for (running_ = true; running_;) {
        check_event(sd_event_run(loop_.get(), UINT64_MAX));
    }
    if (failure_) {
        std::rethrow_exception(std::exchange(failure_, nullptr));
    }
}

template <typename Add, typename... Arguments>
void Event::add(Add add_source, Arguments... arguments) {
    sd_event_source* made = nullptr;
    check_event(add_source(loop_.loop_.get(), &made, arguments..., this));
    source.reset(made);
}

void Event::enable(int how) {
    check_event(sd_event_source_set_enabled(source.get(), how));
}

int Event::fire() noexcept {
    // Copies, since the callback may destroy this.
    Loop& loop = loop_;
    try {
        Callback{callback_}();
    } catch (...) {
        loop.failure_ = std::current_exception();
        loop.quit();
    }
    return 0;
}

Timer::Timer(Loop& loop, Callback callback) : Event(loop, std::move(callback)) {
    constexpr std::uint64_t accuracy_us = 1; // By default a timer may be 250 ms late.
    add(sd_event_add_time, CLOCK_MONOTONIC, UINT64_MAX, accuracy_us,
        [](sd_event_source*, std::uint64_t, void* self) {
            return static_cast<Timer*>(static_cast<Event*>(self))->fire();
        });
}

void Timer::at(Instant time) {
    const auto us = std::chrono::ceil<std::chrono::microseconds>(time.time_since_epoch());
    check_event(sd_event_source_set_time(source.get(), us.count()));
    enable(SD_EVENT_ONESHOT);
}

ReadWatch::ReadWatch(Loop& loop, int fd, Callback callback) : Event(loop, std::move(callback)) {
    add(sd_event_add_io, fd, EPOLLIN, [](sd_event_source*, int, std::uint32_t, void* self) {
        return static_cast<ReadWatch*>(static_cast<Event*>(self))->fire();
    });
}

void ReadWatch::put_first() {
    check_event(sd_event_source_set_priority(source.get(), SD_EVENT_PRIORITY_IMPORTANT));
}

StopSignals::StopSignals(Loop& loop, const std::function<void(int)>& on_signal) {
    for (const int signal : stop_signals) {
        watches_.emplace_back(loop, signal, [on_signal, signal] { on_signal(signal); });
    }
}

StopSignals::Watch::Watch(Loop& loop, int signal, Callback callback)
    : Event(loop, std::move(callback)) {
    add(sd_event_add_signal, signal, [](sd_event_source*, const signalfd_siginfo*, void* self) {
        return static_cast<Watch*>(static_cast<Event*>(self))->fire();
    });
}

ExitWatch::ExitWatch(Loop& loop, pid_t child, Callback callback)
    : Event(loop, std::move(callback)) {
    add(sd_event_add_child, child, WEXITED,
        [](sd_event_source* own, const siginfo_t* ending, void* self) {
            if (self == nullptr) {
                return sd_event_source_set_floating(own, 0); // That frees it.
            }
            auto* watch = static_cast<ExitWatch*>(static_cast<Event*>(self));
            watch->ending_ = *ending;
            return watch->fire();
        });
}

ExitWatch::~ExitWatch() {
    // A process that hangs in the kernel may take any time to die, so the loop waits for it.
    if (!ending_) {
        sd_event_source_set_userdata(source.get(), nullptr);
        sd_event_source_set_floating(source.get(), 1);
        sd_event_source_unref(source.release());
    }
}

} // namespace ssd1327::screen
