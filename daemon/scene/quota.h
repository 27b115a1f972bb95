// SPDX-License-Identifier: MIT
#pragma once

#include <span>

#include "scene/layer.h"

// Each throws CallError unless there is room for `layer`, in place of any layer of the same name.
namespace ssd1327d {

/// Checks the limits of all layers together.
void check_total_room(std::span<const Layer> layers, const Layer& layer);

/// Checks the limits of one user. A layer without an owner could be anybody's, so it counts against
/// every user. Such layers have a small limit of their own, so that they cannot lock everyone out.
void check_user_room(std::span<const Layer> layers, const Layer& layer);

} // namespace ssd1327d
