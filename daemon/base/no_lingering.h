// SPDX-License-Identifier: MIT
#pragma once

namespace ssd1327d {

/// While this exists, a descriptor that the thread lets go of cannot hold it up for long.
///
/// A client can pass a TCP socket with SO_LINGER and unsent data, on the bus or on a frame socket.
/// Whoever drops the last reference then waits for as long as the client has chosen. That happens
/// inside sd-bus, or in the kernel during recv() or close(), where we cannot change the socket
/// first. But a signal ends the wait, so a timer sends the thread one that does nothing else.
///
/// Most other system calls that block are restarted; for the rest there is Uninterrupted. Objects
/// of this class must not be nested.
class NoLingering {
public:
    /// Throws std::system_error if the thread cannot have a timer.
    NoLingering();
    ~NoLingering();

    NoLingering(const NoLingering&) = delete;
    NoLingering& operator=(const NoLingering&) = delete;
};

/// Holds that signal back while it exists. Put one around each call that waits for the broker,
/// since Debian 12's sd-bus gives such a call up when a signal comes.
class Uninterrupted {
public:
    Uninterrupted();
    ~Uninterrupted();

    Uninterrupted(const Uninterrupted&) = delete;
    Uninterrupted& operator=(const Uninterrupted&) = delete;
};

} // namespace ssd1327d
