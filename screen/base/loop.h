// SPDX-License-Identifier: MIT
// sd-event, with owners for its handles. Everything throws std::system_error if sd-event fails.
#pragma once

#include <systemd/sd-event.h>

#include <csignal>
#include <exception>
#include <functional>
#include <list>
#include <optional>

#include "common/os/clock.h"
#include "common/os/handle.h"

namespace ssd1327::screen {

using Callback = std::function<void()>;

class Loop {
public:
    /// Blocks the signals that events are made for, so it must come before any thread.
    Loop();

    /// Handles events until quit(). An exception in a callback ends it too, and is thrown here.
    void run();
    void quit() { running_ = false; }

private:
    friend class Event;

    Handle<sd_event, sd_event_unref> loop_;
    bool running_ = false;
    std::exception_ptr failure_;
};

/// Something that the loop waits for. A callback may destroy its own event.
class Event {
public:
    Event(const Event&) = delete;
    Event& operator=(const Event&) = delete;

protected:
    Event(Loop& loop, Callback callback) : loop_(loop), callback_(std::move(callback)) {}
    ~Event() = default;

    /// Calls one of sd_event_add_*() with the arguments that come before its handler.
    template <typename Add, typename... Arguments>
    void add(Add add_source, Arguments... arguments);
    void enable(int how);
    int fire() noexcept;

    Handle<sd_event_source, sd_event_source_disable_unref> source;

private:
    Loop& loop_;
    Callback callback_;
};

/// Fires once for each at().
class Timer : Event {
public:
    Timer(Loop& loop, Callback callback);

    void at(Instant time);
    void after(std::chrono::nanoseconds time) { at(Instant::clock::now() + time); }
    void cancel() { enable(SD_EVENT_OFF); }
};

/// Fires while a descriptor can be read, or has ended. The descriptor must outlive it.
class ReadWatch : Event {
public:
    ReadWatch(Loop& loop, int fd, Callback callback);

    void pause(bool paused) { enable(paused ? SD_EVENT_OFF : SD_EVENT_ON); }
    /// It fires before others that are ready at the same time.
    void put_first();
};

/// Reports the signals that would end the program.
class StopSignals {
public:
    StopSignals(Loop& loop, const std::function<void(int signal)>& on_signal);

private:
    class Watch : Event {
    public:
        Watch(Loop& loop, int signal, Callback callback);
    };

    std::list<Watch> watches_;
};

/// Fires when a child has ended, and reaps it: also one that ends after this is destroyed.
class ExitWatch : Event {
public:
    ExitWatch(Loop& loop, pid_t child, Callback callback);
    ~ExitWatch();

    /// Empty while it runs.
    const std::optional<siginfo_t>& ending() const { return ending_; }

private:
    std::optional<siginfo_t> ending_;
};

} // namespace ssd1327::screen
