// SPDX-License-Identifier: MIT
#pragma once

#include <string_view>

#include "scene/scene.h"
#include "service/scene/arguments.h"
#include "service/scene/callers.h"

namespace ssd1327d {

/// A call that changes the scene, alone or as part of a batch.
struct SceneRequest {
    SceneModel& scene;
    Callers& callers;
    sd_bus_message* call;   ///< Tells who is asking.
    std::string_view layer; ///< Empty for the root.
    CallArguments arguments;
};

/// Does what the method or writable property of this name does, if a batch may hold it. Throws
/// CallError.
void perform(std::string_view member, SceneRequest& request);

/// Performs the calls of a Batch message.
void perform_batch(SceneModel& scene, Callers& callers, sd_bus_message* call);

} // namespace ssd1327d
