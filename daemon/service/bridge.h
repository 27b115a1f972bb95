// SPDX-License-Identifier: MIT
#pragma once

#include "base/event_loop.h"
#include "service/backlog.h"
#include "service/bus.h"
#include "service/flood_control.h"

namespace ssd1327d {

/// Runs an sd-bus connection on the loop, in the turns that FloodControl gives it.
class Bridge {
public:
    /// `on_message` follows each message that is served. `on_closed` is called when the connection
    /// is lost.
    Bridge(EventLoop& loop, const ssd1327::Clock& clock, sd_bus* bus, Callback on_message,
           Callback on_closed);

    /// Asks sd-bus what to wait for. Call it before every wait: any event may have sent a message.
    void rearm();

private:
    static int filter(sd_bus_message* message, void* self, sd_bus_error* error) noexcept;
    void pump();
    bool process_until(Time end);
    bool serve_backlog();

    const ssd1327::Clock& clock_;
    sd_bus* bus_;
    Callback on_message_;
    Callback on_closed_;
    Slot filter_;
    FdWatch watch_;
    Timer timer_;

    FloodControl flood_;
    Backlog backlog_;
    sd_bus_message* admitted_ = nullptr; ///< Back from the backlog, so the filter lets it pass.
    bool queued_ = false;                ///< The latest message went to the backlog.
};

} // namespace ssd1327d
