// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "control/controls.h"
#include "scene/scene.h"

// A state file is "ssd1327d", the format's version as 8 little-endian bytes, and a record (see
// base/record.h) with two fields:
//
//     parts       the settings, the root canvas, each layer and the pages, a field each
//     checksums   the CRC-32 of each part as 8 hex digits, in the same order and under the same
//     names
//
// Every later release must read every version that was ever released.
namespace ssd1327d {

std::string encode_state(const Controls& controls, const SceneModel& scene);

/// Restores every part that can be read into a new scene, and returns a message for each other
/// part. Throws DamagedRecord, and changes nothing, if the parts cannot even be told apart.
std::vector<std::string> decode_state(std::string_view state, Controls& controls,
                                      SceneModel& scene);

/// Makes a whole file from the record of its parts.
std::string seal_state(std::string_view parts);

} // namespace ssd1327d
