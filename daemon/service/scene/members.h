// SPDX-License-Identifier: MIT
// The tables of the scene's interfaces. The XML files in dbus/ say what each member does.
#pragma once

#include "service/member.h"
#include "service/scene/callers.h"

namespace ssd1327d {

/// Returns the client's end of a socket for this canvas.
using OpenFrames = std::function<ssd1327::UniqueFd(const Caller& caller, const std::string& layer)>;

std::vector<Member> canvas_members(SceneModel& scene, Callers& callers,
                                   const OpenFrames& open_frames);
std::vector<Member> layer_members(SceneModel& scene, Callers& callers);

/// Without Batch and TryBatch, which batch.h adds.
std::vector<Member> scene_members(SceneModel& scene, Callers& callers);

} // namespace ssd1327d
