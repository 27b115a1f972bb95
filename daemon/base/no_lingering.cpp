// SPDX-License-Identifier: MIT
#include "base/no_lingering.h"

#include <pthread.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <ctime>
#include <system_error>

namespace ssd1327d {
namespace {

/// Nearly every event is over before the first signal, and so costs only the setting of the timer.
constexpr itimerspec interruptions{.it_interval = {.tv_nsec = 1'000'000},
                                   .it_value = {.tv_nsec = 5'000'000}};

void mask_interruptions(int how) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGRTMIN);
    pthread_sigmask(how, &signals, nullptr);
}

/// A timer that interrupts the thread which made it, and no other.
class InterruptTimer {
public:
    InterruptTimer() {
        struct sigaction action{};
        action.sa_handler = [](int) {};
        action.sa_flags = SA_RESTART;
        sigaction(SIGRTMIN, &action, nullptr);
        mask_interruptions(SIG_UNBLOCK);

        sigevent event{};
        event.sigev_notify = SIGEV_THREAD_ID;
        event.sigev_signo = SIGRTMIN;
        event._sigev_un._tid = gettid(); // Older glibc has no other name for this field.
        if (timer_create(CLOCK_MONOTONIC, &event, &timer_) < 0) {
            throw std::system_error(errno, std::generic_category(), "cannot make a timer");
        }
    }

    ~InterruptTimer() { timer_delete(timer_); }

    void set(const itimerspec& times) const { timer_settime(timer_, 0, &times, nullptr); }

private:
    timer_t timer_{};
};

const InterruptTimer& interrupt_timer() {
    thread_local const InterruptTimer timer;
    return timer;
}

} // namespace

NoLingering::NoLingering() {
    interrupt_timer().set(interruptions);
}

NoLingering::~NoLingering() {
    interrupt_timer().set({});
}

Uninterrupted::Uninterrupted() {
    mask_interruptions(SIG_BLOCK);
}

Uninterrupted::~Uninterrupted() {
    mask_interruptions(SIG_UNBLOCK);
}

} // namespace ssd1327d
