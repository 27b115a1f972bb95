// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <string>
#include <vector>

#include "scene/scene.h"
#include "service/bus.h"

namespace ssd1327d {

inline constexpr const char* canvas_interface = "io.ssd1327.Canvas1";
inline constexpr const char* scene_interface = "io.ssd1327.Scene1";
inline constexpr const char* layer_interface = "io.ssd1327.Layer1";
inline constexpr const char* layers_path = "/io/ssd1327/Display1/layer";

inline std::string layer_path(const std::string& label) {
    return std::string(layers_path) + '/' + label;
}

/// Remembers what clients were last told, and signals the difference. So a change is announced in
/// the same way whether a call, a batch or a time-out made it, and an undone one never is.
class SceneSignals {
public:
    SceneSignals(sd_bus* bus, const SceneModel& scene);

    void emit();

private:
    struct Facts {
        ssd1327::Rect area;
        int z = 0;
        int opacity = 0;
        bool visible = false;
        std::optional<uid_t> owner;
        std::string_view kind;
        std::string value;
        std::string page;
        std::uint64_t revision = 0; ///< When the layer was last seen.
    };

    void compare(const Layer& layer, Facts& told);

    sd_bus* bus_;
    const SceneModel& scene_;
    ssd1327::Size size_;
    int margin_;
    std::string page_;
    std::vector<std::string> pages_;
    std::map<std::string, Facts> layers_; ///< By label.
};

} // namespace ssd1327d
