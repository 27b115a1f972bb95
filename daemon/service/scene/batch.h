// SPDX-License-Identifier: MIT
#pragma once

#include "scene/scene.h"
#include "service/interface.h"

namespace ssd1327d {

/// Where a batch finds its members.
struct SceneInterfaces {
    const Interface& canvas; ///< On the root and on layers.
    const Interface& scene;  ///< On the root only.
    const Interface& layer;  ///< On layers only.
};

/// Adds Batch and TryBatch to the members of Scene1. The interfaces are not used before a call.
std::vector<Member> with_batch_members(std::vector<Member> members, SceneModel& scene,
                                       const SceneInterfaces& interfaces);

} // namespace ssd1327d
