// SPDX-License-Identifier: MIT
#pragma once

#include "state/saved_state.h"
#include "support/scene.h"

namespace ssd1327d {

/// What a daemon saves and restores.
struct Contents {
    static inline const Config config =
        parse_config("[panel]\nprofile='visionox-128x96'\n[bus]\ntype='sim'", "c");
    Controls controls{config, Time()};
    SceneModel scene{controls.screen(), test::fonts()};

    std::string save() const { return encode_state(controls, scene); }
    auto restore(std::string_view state) { return decode_state(state, controls, scene); }
};

} // namespace ssd1327d
