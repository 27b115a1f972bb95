// SPDX-License-Identifier: MIT
#include "service/scene/signals.h"

// A signal that cannot be sent means that the bus is gone or full, and neither is mended here; so
// the results are not checked.
namespace ssd1327d {
namespace {

/// Gathers the properties of one interface that differ from what was last told.
class ChangedProperties {
public:
    template <typename Value>
    void update(const char* name, Value& told, const Value& actual) {
        if (told != actual) {
            told = actual;
            names_.push_back(name);
        }
    }

    /// `label` is empty for the root object.
    void emit(sd_bus* bus, const std::string& label, const char* interface) {
        if (!names_.empty()) {
            names_.push_back(nullptr);
            const std::string path = label.empty() ? root_path : layer_path(label);
            sd_bus_emit_properties_changed_strv(bus, path.c_str(), interface,
                                                const_cast<char**>(names_.data()));
            names_.clear();
        }
    }

private:
    std::vector<const char*> names_;
};

} // namespace

SceneSignals::SceneSignals(sd_bus* bus, const SceneModel& scene)
    : bus_(bus), scene_(scene), size_(scene.layer("").size()), margin_(scene.screen().margin) {}

void SceneSignals::emit() {
    for (const Layer& layer : scene_.layers()) {
        const auto [entry, added] = layers_.try_emplace(layer.label);
        if (added) {
            const Look& look = layer.look;
            entry->second = {look.area(), look.z,     look.opacity, look.visible,
                             layer.owner, layer.kind, layer.value,  layer.page};
            sd_bus_emit_interfaces_added(bus_, layer_path(layer.label).c_str(), canvas_interface,
                                         layer_interface, nullptr);
        } else {
            compare(layer, entry->second);
        }
        entry->second.revision = scene_.revision();
    }
    std::erase_if(layers_, [&](const auto& entry) {
        const bool gone = entry.second.revision != scene_.revision();
        if (gone) {
            sd_bus_emit_interfaces_removed(bus_, layer_path(entry.first).c_str(), canvas_interface,
                                           layer_interface, nullptr);
        }
        return gone;
    });

    ChangedProperties changed;
    const ssd1327::Size size = scene_.layer("").size();
    changed.update("Width", size_.width, size.width);
    changed.update("Height", size_.height, size.height);
    changed.emit(bus_, {}, canvas_interface);
    changed.update("Page", page_, scene_.pages().current());
    changed.update("Pages", pages_, scene_.pages().names());
    changed.update("Margin", margin_, scene_.screen().margin);
    changed.emit(bus_, {}, scene_interface);
}

void SceneSignals::compare(const Layer& layer, Facts& told) {
    const ssd1327::Rect area = layer.look.area();
    ChangedProperties changed;
    changed.update("Width", told.area.width, area.width);
    changed.update("Height", told.area.height, area.height);
    changed.emit(bus_, layer.label, canvas_interface);
    changed.update("X", told.area.x, area.x);
    changed.update("Y", told.area.y, area.y);
    changed.update("Z", told.z, layer.look.z);
    changed.update("Opacity", told.opacity, layer.look.opacity);
    changed.update("Visible", told.visible, layer.look.visible);
    changed.update("Owner", told.owner, layer.owner);
    changed.update("Kind", told.kind, layer.kind);
    changed.update("Value", told.value, layer.value);
    changed.update("Page", told.page, layer.page);
    changed.emit(bus_, layer.label, layer_interface);
}

} // namespace ssd1327d
