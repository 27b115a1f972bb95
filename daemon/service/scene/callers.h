// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <string>

#include "scene/scene.h"
#include "service/bus.h"

namespace ssd1327d {

/// Finds out which user is behind a call, and tells the scene when a client has left the bus.
class Callers {
public:
    Callers(sd_bus* bus, Scene& scene) : bus_(bus), scene_(scene) {}

    /// Asks the broker, and waits for it, the first time that a connection is seen.
    Caller identify(sd_bus_message* call);

    /// Watches the connections that layers end with, and no others. The layers of one that has left
    /// already go at once.
    void watch_clients();

private:
    using Track = ssd1327::Handle<sd_bus_track, sd_bus_track_unref>;

    static int on_left(sd_bus_track* track, void* self) noexcept;

    sd_bus* bus_;
    Scene& scene_;
    std::map<std::string, uid_t, std::less<>> users_;
    std::map<std::string, Track, std::less<>> watched_;
};

} // namespace ssd1327d
