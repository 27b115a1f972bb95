// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "control/controls.h"
#include "scene/scene.h"

// A state file is "ssd1327d", the format's version as 8 little-endian bytes, and its parts (see
// parts.h). Every later release must read every version that was ever released.
namespace ssd1327d {

std::string encode_state(const Controls& controls, const SceneModel& scene);

/// Restores every part that can be read into a new scene, and returns a message for each other
/// part. Throws DamagedRecord, and changes nothing, if no part is whole.
std::vector<std::string> decode_state(std::string_view state, Controls& controls,
                                      SceneModel& scene);

/// Makes a whole file from the record of its parts.
std::string seal_state(std::string_view parts);

} // namespace ssd1327d
