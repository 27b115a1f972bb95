// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <string_view>

#include "control/controls.h"
#include "scene/scene.h"

namespace ssd1327d {

/// The saved form, in RecordWriter's terms:
///
///     "ssd1327d"  version  checksum of the rest  settings  scene
///
/// Every later release must read every version that was ever released.
inline constexpr int state_version = 1;

std::string encode_state(const Controls& controls, const Scene& scene);

/// Takes all of it, or throws DamagedRecord and changes nothing.
void decode_state(std::string_view state, Controls& controls, Scene& scene);

/// Puts the header before the settings and the scene.
std::string seal_state(std::string_view body);

} // namespace ssd1327d
