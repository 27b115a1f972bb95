// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>

#include "flush/flush_loop.h"
#include "service/bus.h"

namespace ssd1327d {

/// Calls whose reply waits for the panel, counted so that no client can pile them up.
class WaitingCalls {
public:
    static constexpr int max_for_one = 256;
    static constexpr int max_for_all = 4096;

    /// Sends the reply, or throws.
    using Answer = std::function<void(sd_bus_message* call, const Report& report)>;

    /// Throws LimitExceeded unless `call` may wait. Ask before changing anything.
    void admit(sd_bus_message* call) const;

    /// A waiter that answers `call`: with PanelFault if the job failed, else by `answer`, and with
    /// an empty reply if there is none. It must not be called after this object's end.
    FlushLoop::Waiter defer(sd_bus_message* call, Answer answer = {});

private:
    std::map<std::string, int> by_sender_;
    int count_ = 0;
};

} // namespace ssd1327d
