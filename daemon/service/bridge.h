// SPDX-License-Identifier: MIT
#pragma once

#include "base/event_loop.h"
#include "service/backlog.h"
#include "service/bus.h"

namespace ssd1327d {

/// Runs an sd-bus connection on the loop, in slices, so that timers and the worker get their turn.
///
/// Calls are served as they come. Once they have come faster than that for a while, they are read
/// ahead into a Backlog, because only what has been read can be served out of turn.
class Bridge {
public:
    /// `on_message` follows each message that is served. `on_closed` is called when the connection
    /// is lost.
    Bridge(EventLoop& loop, sd_bus* bus, Callback on_message, Callback on_closed);

    /// Asks sd-bus what to wait for. Call it before every wait: any event may have sent a message.
    void rearm();

private:
    static int filter(sd_bus_message* message, void* self, sd_bus_error* error) noexcept;
    void pump();
    bool process_until(Time end);
    bool serve_backlog_until(Time end, std::size_t longest_queue);

    sd_bus* bus_;
    Callback on_message_;
    Callback on_closed_;
    SlotHandle filter_;
    FdWatch watch_;
    Timer timer_;

    Backlog backlog_;
    sd_bus_message* admitted_ = nullptr; ///< Back from the backlog, so the filter lets it pass.
    Deadline busy_since_;                ///< When there was last nothing to read.
    Deadline resume_;                    ///< When to go on with work that a slice left over.
    Time held_until_;                    ///< Until then, long queues wait.
    bool congested_ = false;
    bool put_off_ = false; ///< The latest message went to the backlog.
};

} // namespace ssd1327d
