// SPDX-License-Identifier: MIT
#pragma once

#include "common/program/screen_request.h"

namespace ssd1327::screen {

/// A panel to simulate.
struct PanelChoice {
    std::string name;
    std::string config; ///< For the daemon. Its bus is always the simulator.
};

/// Those of --profile; else the one in the daemon's config; else one of 128x128. Throws for an
/// unknown profile, and for a config that was asked for but cannot be read.
std::vector<PanelChoice> choose_panels(const ScreenRequest& request);

} // namespace ssd1327::screen
