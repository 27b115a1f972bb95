// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <map>
#include <string>

#include "flush/flush_loop.h"
#include "service/call.h"
#include "service/users.h"

namespace ssd1327d {

/// Calls whose reply waits for the panel, counted so that no client can pile them up.
///
/// They take places that are common to all. When those are full, each user still has some of their
/// own. Only then is the broker asked who is calling, so an ordinary Sync does not pay for that.
class WaitingCalls {
public:
    static constexpr int max_for_a_connection = 256;
    static constexpr int places_of_a_user = 256;
    static constexpr int common_places = 4096 - places_of_a_user;

    /// Appends the results to the reply, or throws.
    using Answer = std::function<void(sd_bus_message* reply, const Report& report)>;

    /// Throws LimitExceeded unless `call` may wait. Ask before changing anything.
    void admit(const Call& call);

    /// Admits the call and takes its reply. The waiter sends it, or PanelFault if the job failed.
    /// It must not be called after this object is destroyed.
    FlushLoop::Waiter defer(Call& call, Answer answer = {});

private:
    Users users_;
    std::map<std::string, int> by_sender_;
    int in_common_places_ = 0;
    std::map<std::optional<uid_t>, int>
        in_own_places_; ///< Callers that have left count as one user.
};

} // namespace ssd1327d
