// SPDX-License-Identifier: MIT
#pragma once

#include <map>

#include "service/interface.h"
#include "service/scene/feedback.h"
#include "service/scene/members.h"

namespace ssd1327d {

/// Serves the scene as Canvas1, Scene1, Layer1 and ObjectManager. The bus and the scene must
/// outlive it.
class SceneService {
public:
    SceneService(sd_bus* bus, SceneModel& scene, const OpenFrames& open_frames);

    /// Emits the signals for whatever has changed since the last call, whether a client caused it
    /// or not. It costs one comparison if nothing has changed.
    void publish();

private:
    /// What clients were last told about an object.
    struct Announced {
        std::string layer;
        std::string group;
        std::uint64_t layer_revision = 0;
        std::uint64_t seen = 0; ///< The scene's revision when the layer was last there.
        std::vector<PropertyValue> canvas;
        std::vector<PropertyValue> own; ///< Of Layer1, or of Scene1 for the root.
    };

    Interface::Hooks hooks();
    const Layer* layer_at(std::string_view path) const;
    void announce_layers();
    void announce_removal(const char* path);

    sd_bus* bus_;
    SceneModel& scene_;
    Callers callers_;
    FeedbackStore feedback_;
    Interface canvas_interface_;
    Interface layer_interface_;
    Interface scene_interface_;
    Slot object_manager_;
    Slot enumerator_;

    std::optional<std::uint64_t> published_;
    Announced root_;
    std::map<std::string, Announced, std::less<>> layers_; ///< By path.
};

} // namespace ssd1327d
