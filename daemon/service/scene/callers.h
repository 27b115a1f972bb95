// SPDX-License-Identifier: MIT
#pragma once

#include <set>
#include <string>

#include "scene/scene.h"
#include "service/call.h"
#include "service/users.h"

namespace ssd1327d {

/// Finds out which user is behind a call, and tells the scene when a client has left the bus.
class Callers {
public:
    Callers(sd_bus* bus, SceneModel& scene) : bus_(bus), scene_(scene) {}

    /// Asks the broker, and waits for it, the first time that a connection is seen.
    Caller identify(const Call& call);

    /// For a call on a canvas. The root canvas is everybody's, so there the broker is not asked.
    Caller identify_for_canvas(const Call& call) {
        return call.layer.empty() ? Caller{} : identify(call);
    }

    /// Call it when the scene's layers have changed. The layers of a client that has left already
    /// are removed at once.
    void watch_clients();

private:
    void on_departure(sd_bus_message* signal);

    sd_bus* bus_;
    SceneModel& scene_;
    Users users_;
    std::set<std::string> watched_; ///< The connections that have layers which end with them.

    /// One match for all of them, since the system bus allows only 512. It exists only while it is
    /// needed, because it wakes us whenever any program leaves the bus.
    Slot departures_;
};

} // namespace ssd1327d
