// SPDX-License-Identifier: MIT
#include "service/scene/scene_service.h"

#include <cstdlib>
#include <cstring>

#include "service/scene/batch.h"

namespace ssd1327d {
namespace {

int list_layer_paths(sd_bus*, const char*, void* scene, char*** paths, sd_bus_error*) noexcept {
    const auto layers = static_cast<SceneModel*>(scene)->layers();
    // sd-bus frees the list and its strings.
    *paths = static_cast<char**>(std::calloc(layers.size() + 1, sizeof(char*)));
    if (!*paths) {
        return -ENOMEM;
    }
    std::ranges::transform(layers, *paths, [](const Layer& layer) {
        return strdup(dbus::object_path(layer.name).c_str());
    });
    return 0;
}

} // namespace

SceneService::SceneService(sd_bus* bus, SceneModel& scene, const OpenFrames& open_frames)
    : bus_(bus),
      scene_(scene),
      callers_(bus, scene),
      feedback_(scene),
      canvas_interface_(bus, dbus::canvas_interface, canvas_members(scene, callers_, open_frames),
                        hooks()),
      layer_interface_(bus, dbus::layer_interface, layer_members(scene, callers_), hooks()),
      scene_interface_(
          bus, dbus::scene_interface,
          with_batch_members(feedback_.with_member(scene_members(scene, callers_)), scene,
                             {canvas_interface_, scene_interface_, layer_interface_}),
          hooks()),
      object_manager_(make_slot(sd_bus_add_object_manager, bus, dbus::root_path)),
      enumerator_(
          make_slot(sd_bus_add_node_enumerator, bus, dbus::layers_path, list_layer_paths, &scene)) {
    canvas_interface_.serve_at(dbus::root_path);
    scene_interface_.serve_at(dbus::root_path);
    canvas_interface_.serve_below(dbus::layers_path);
    layer_interface_.serve_below(dbus::layers_path);
}

Interface::Hooks SceneService::hooks() {
    return {.layer_at = [this](const char* path) { return layer_at(path); },
            .before_call =
                [this] {
                    scene_.set_time(steady_now());
                    scene_.take_feedback(); // What happened between calls is nobody's.
                },
            // Signals go first, so that a client's view is never behind its own calls.
            .before_reply =
                [this](const Call& call) {
                    feedback_.collect(call);
                    publish();
                }};
}

const Layer* SceneService::layer_at(std::string_view path) const {
    if (path == dbus::root_path) {
        return &scene_.layer("");
    }
    const auto found = layers_.find(path);
    return found != layers_.end() ? scene_.find_layer(found->second.layer) : nullptr;
}

void SceneService::publish() {
    if (published_ == scene_.revision()) {
        return;
    }
    callers_.watch_clients();
    published_ = scene_.revision();
    announce_layers();
    canvas_interface_.announce(dbus::root_path, root_.canvas);
    scene_interface_.announce(dbus::root_path, root_.own);
}

// Sending a signal fails only if the connection does, and the bridge handles that.
void SceneService::announce_removal(const char* path) {
    sd_bus_emit_interfaces_removed(bus_, path, dbus::canvas_interface, dbus::layer_interface,
                                   nullptr);
}

void SceneService::announce_layers() {
    for (const Layer& layer : scene_.layers()) {
        const auto [entry, added] = layers_.try_emplace(dbus::object_path(layer.name));
        const char* path = entry->first.c_str();
        Announced& announced = entry->second;
        announced.seen = scene_.revision();
        // For the program whose group it was, the layer has gone.
        const bool taken_over = !added && announced.group != layer.group;
        if (taken_over) {
            announce_removal(path);
        }
        if (std::exchange(announced.layer_revision, layer.revision) != layer.revision) {
            announced.layer = layer.name;
            announced.group = layer.group;
            canvas_interface_.announce(path, announced.canvas);
            layer_interface_.announce(path, announced.own);
        }
        if (added || taken_over) {
            sd_bus_emit_interfaces_added(bus_, path, dbus::canvas_interface, dbus::layer_interface,
                                         nullptr);
        }
    }
    std::erase_if(layers_, [&](const auto& entry) {
        const bool gone = entry.second.seen != scene_.revision();
        if (gone) {
            announce_removal(entry.first.c_str());
        }
        return gone;
    });
}

} // namespace ssd1327d
