// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <map>
#include <string>

#include "flush/flush_loop.h"
#include "service/call.h"

namespace ssd1327d {

/// Calls whose reply waits for the panel, counted so that no client can pile them up.
class WaitingCalls {
public:
    static constexpr int max_for_one = 256;
    static constexpr int max_for_all = 4096;

    /// Appends the results to the reply, or throws.
    using Answer = std::function<void(sd_bus_message* reply, const Report& report)>;

    /// Throws LimitExceeded unless `call` may wait. Ask before changing anything.
    void admit(const Call& call) const;

    /// Admits the call and takes its reply. The waiter sends it, or PanelFault if the job failed.
    /// It must not be called after this object is destroyed.
    FlushLoop::Waiter defer(Call& call, Answer answer = {});

private:
    std::map<std::string, int> by_sender_;
    int count_ = 0;
};

} // namespace ssd1327d
