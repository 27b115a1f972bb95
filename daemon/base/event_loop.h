// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <memory>

#include "base/time.h"

namespace ssd1327d {

using Callback = std::function<void()>;

/// The daemon's one Boost.Asio loop. Asio stays behind this header, so one file compiles it.
/// Callbacks run under NoLingering. A Timer must live until run() has returned for the last time.
class EventLoop {
public:
    EventLoop();
    ~EventLoop();

    /// Runs until stop(), and calls `before_wait` each time before it waits for an event.
    void run(const Callback& before_wait);
    void stop();

    /// Runs `callback` on the loop. The only member that other threads may call.
    void post(Callback callback);

    void on_signal(int signal, const Callback& callback);

private:
    friend class Timer;
    friend class FdWatch;
    struct Asio;
    std::unique_ptr<Asio> asio_;
};

class Timer {
public:
    Timer(EventLoop& loop, Callback callback);
    ~Timer();

    /// Replaces the deadline; giving the same one again costs nothing.
    void set(Deadline deadline);

private:
    struct Asio;
    std::unique_ptr<Asio> asio_;
};

/// Watches a descriptor that it does not own. It may be destroyed at any time, also by its
/// callback.
class FdWatch {
public:
    FdWatch(EventLoop& loop, int fd, Callback callback);
    ~FdWatch();

    /// Calls back once when one of `events` (POLLIN, POLLOUT) is ready.
    void await(int events);

private:
    struct Asio;
    std::shared_ptr<Asio> asio_;
};

} // namespace ssd1327d
