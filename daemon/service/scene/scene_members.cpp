// SPDX-License-Identifier: MIT
#include "base/call_error.h"
#include "service/scene/members.h"

namespace ssd1327d {
namespace {

/// Two names can have the same path, such as "a-b" and "a_2db".
dbus::ObjectPath free_path_for(const SceneModel& scene, std::string_view name) {
    const std::string path = dbus::object_path(name);
    for (const Layer& other : scene.layers()) {
        if (other.name != name && dbus::object_path(other.name) == path) {
            throw CallError(CallError::Kind::invalid_args,
                            "layer {} would have the same object path as {}; choose another name",
                            cited(name), cited(other.name));
        }
    }
    return {path};
}

auto to_send(const Rooms& rooms) {
    std::vector<dbus::Struct<std::string, int, int, int, int, decltype(Room::options)>> sent;
    for (const Room& room : rooms.all()) {
        sent.push_back({{name_of(schema::form_names, room.form), room.width, room.height,
                         room.most_width, room.most_height, room.options}});
    }
    return sent;
}

} // namespace

std::vector<Member> scene_members(SceneModel& scene, Callers& callers) {
    std::vector<Member> members = {
        property("Page", [&] { return scene.pages().current(); }),
        property("Pages", [&] { return scene.pages().names(); }),
        property("SkippedPages", [&] { return scene.pages().skipped_names(); }),
        property("Margin", [&] { return scene.screen().margin; }),
        method(
            "CreateLayer", "name x y width height options path",
            [&](Call& call, std::string_view name, ssd1327::Rect area, const OptionList& options) {
                dbus::ObjectPath path = free_path_for(scene, name);
                scene.create_layer(callers.identify(call), name, area, options);
                return path;
            }),
        method("RemoveLayer", "name",
               [&](Call& call, std::string_view name) {
                   scene.remove_layer(callers.identify(call), name);
               }),
        method("RemoveAllLayers", "",
               [&](Call& call) { scene.remove_all_layers(callers.identify(call)); }),
        method("ShowPage", "page", [&](Call&, std::string_view page) { scene.show_page(page); }),
        method("CyclePages", "ms", [&](Call&, int ms) { scene.cycle_pages(ms); }),
        method("Notify", "text ms",
               [&](Call&, std::string_view text, int ms) { scene.notify(text, ms); }),
    };
    for (Member& member : members) {
        member.in_batch = static_cast<bool>(member.perform);
    }
    members.push_back(method("MeasureWidget", "options step width rooms",
                             [&](Call&, const OptionList& options, int step, int width) {
                                 return to_send(scene.measure_widget(options, step, width));
                             }));
    return members;
}

std::vector<Member> layer_members(SceneModel& scene, Callers& callers) {
    // `field` gives the place of the value in a Look.
    const auto setting = [&](const char* name, auto field) {
        using Value = std::decay_t<decltype(field(std::declval<Look&>()))>;
        const auto set = [&scene, &callers, field](Call& call, Value value) {
            scene.adjust(callers.identify(call), call.layer,
                         [&](Look& look) { field(look) = value; });
        };
        return property(
                   name, [field](const Layer& layer) -> Value { return field(layer.look); }, set)
            .allowed_in_batch();
    };
    return {
        property("Name", [](const Layer& layer) { return layer.name; }),
        property("Kind", [](const Layer& layer) { return std::string(layer.kind_name()); }),
        property("Value",
                 [](const Layer& layer) {
                     return layer.widget ? layer.widget->figures().value_or(layer.value)
                                         : layer.value;
                 }),
        property("Selected",
                 [](const Layer& layer) { return layer.widget ? layer.widget->selected() : -1; }),
        property("Page", [](const Layer& layer) { return layer.page; }),
        property("Group", [](const Layer& layer) { return layer.group; }),
        property("Owner",
                 [](const Layer& layer) { return static_cast<int>(layer.owner.value_or(-1)); }),
        setting("X", [](auto& look) -> auto& { return look.origin.x; }),
        setting("Y", [](auto& look) -> auto& { return look.origin.y; }),
        setting("Z", [](auto& look) -> auto& { return look.z; }),
        setting("Opacity", [](auto& look) -> auto& { return look.opacity; }),
        setting("Visible", [](auto& look) -> auto& { return look.visible; }),
        method("SetValue", "value",
               [&](Call& call, std::string_view value) {
                   scene.set_value(callers.identify(call), call.layer, value);
               })
            .allowed_in_batch(),
        method("Step", "by",
               [&](Call& call, int by) { scene.step(callers.identify(call), call.layer, by); })
            .allowed_in_batch(),
    };
}

} // namespace ssd1327d
