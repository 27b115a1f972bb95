// SPDX-License-Identifier: MIT
#pragma once

#include <systemd/sd-bus.h>

#include <memory>

#include "scene/scene.h"

namespace ssd1327d {

/// Serves a SceneModel as Canvas1, Scene1, Layer1 and ObjectManager. The bus and the scene must
/// outlive it.
class SceneService {
public:
    SceneService(sd_bus* bus, SceneModel& scene);
    ~SceneService();

    /// Emits the signals for whatever has changed since the last call, by a client's doing or not.
    /// It costs one comparison if nothing has.
    void publish();

private:
    class Objects;
    std::unique_ptr<Objects> objects_;
};

} // namespace ssd1327d
