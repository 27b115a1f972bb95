// SPDX-License-Identifier: MIT
#include "service/scene/requests.h"

#include <array>

#include "base/call_error.h"
#include "common/text.h"
#include "scene/input.h"

namespace ssd1327d {
namespace {

/// The root canvas is everybody's, so drawing on it costs no question to the broker.
Caller caller_for_layer(SceneRequest& request) {
    return request.layer.empty() ? Caller{} : request.callers.identify(request.call);
}

void draw_as_asked(SceneRequest& request, const canvas::Drawing& drawing) {
    request.scene.draw(caller_for_layer(request), request.layer, drawing);
}

void create_as_asked(SceneRequest& request, CallArguments& in) {
    const std::string_view name = in.text();
    const ssd1327::Rect area = in.rect();
    request.scene.create_layer(request.callers.identify(request.call), name, area, in.options());
}

void notify_as_asked(SceneRequest& request, CallArguments& in) {
    const std::string_view text = in.text();
    request.scene.notify(text, in.integer());
}

template <LayerProperty Property>
void set_layer_property(SceneRequest& request, CallArguments& in) {
    const int value = Property == LayerProperty::visible ? int{in.flag()} : in.integer();
    request.scene.set_property(caller_for_layer(request), request.layer, Property, value);
}

struct SceneMember {
    enum class On { canvas, root, layer };

    std::string_view name;
    On on;
    void (*perform)(SceneRequest& request, CallArguments& in);
};

// Braces evaluate from left to right, which is the order in which the arguments must be read.
const auto& scene_members() {
    using On = SceneMember::On;
    using In = CallArguments;
    static constexpr auto members = std::to_array<SceneMember>({
        {"Blit", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::Blit{in.rect(), in.text(), in.bytes()});
         }},
        {"Clear", On::canvas, [](SceneRequest& r, In&) { draw_as_asked(r, canvas::Clear{}); }},
        {"ShowText", On::canvas,
         [](SceneRequest& r, In& in) { draw_as_asked(r, canvas::ShowText{in.text()}); }},
        {"DrawText", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::DrawText{in.point(), in.text(), in.options()});
         }},
        {"SetPixel", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::SetPixel{in.point(), in.integer()});
         }},
        {"FillRect", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::FillRect{in.rect(), in.integer()});
         }},
        {"DrawLine", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::DrawLine{in.point(), in.point(), in.options()});
         }},
        {"DrawRect", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::DrawRect{in.rect(), in.options()});
         }},
        {"DrawEllipse", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::DrawEllipse{in.rect(), in.options()});
         }},
        {"DrawArc", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::DrawArc{in.rect(), in.integer(), in.integer(), in.options()});
         }},
        {"DrawPolygon", On::canvas,
         [](SceneRequest& r, In& in) {
             draw_as_asked(r, canvas::DrawPolygon{in.integers(), in.options()});
         }},
        {"CreateLayer", On::root, create_as_asked},
        {"RemoveLayer", On::root,
         [](SceneRequest& r, In& in) {
             r.scene.remove_layer(r.callers.identify(r.call), in.text());
         }},
        {"RemoveAllLayers", On::root,
         [](SceneRequest& r, In&) { r.scene.remove_all_layers(r.callers.identify(r.call)); }},
        {"ShowPage", On::root, [](SceneRequest& r, In& in) { r.scene.show_page(in.text()); }},
        {"CyclePages", On::root,
         [](SceneRequest& r, In& in) { r.scene.cycle_pages(in.integer()); }},
        {"Notify", On::root, notify_as_asked},
        {"SetValue", On::layer,
         [](SceneRequest& r, In& in) {
             r.scene.set_value(caller_for_layer(r), r.layer, in.text());
         }},
        {"X", On::layer, set_layer_property<LayerProperty::x>},
        {"Y", On::layer, set_layer_property<LayerProperty::y>},
        {"Z", On::layer, set_layer_property<LayerProperty::z>},
        {"Opacity", On::layer, set_layer_property<LayerProperty::opacity>},
        {"Visible", On::layer, set_layer_property<LayerProperty::visible>},
    });
    return members;
}

} // namespace

void perform(std::string_view member, SceneRequest& request) {
    const auto& members = scene_members();
    const auto found = std::ranges::find(members, member, &SceneMember::name);
    if (found == members.end()) {
        throw CallError(CallError::Kind::invalid_args, "the member is {}, but must be one of {}",
                        cited(member), ssd1327::join(members, &SceneMember::name));
    }
    if (found->on == (request.layer.empty() ? SceneMember::On::layer : SceneMember::On::root)) {
        throw CallError(
            CallError::Kind::invalid_args, "{} is a member of {}", member,
            request.layer.empty() ? "layers; name one" : "the root; leave the layer's name empty");
    }
    found->perform(request, request.arguments);
}

void perform_batch(SceneModel& scene, Callers& callers, sd_bus_message* call) {
    const auto more = [&] { return check(sd_bus_message_enter_container(call, 'r', "ssav")) > 0; };
    check(sd_bus_message_enter_container(call, 'a', "(ssav)"));
    scene.batch(more, [&] {
        CallArguments head(call, CallArguments::Packing::plain);
        const std::string_view layer = head.text();
        const std::string_view member = head.text();
        check(sd_bus_message_enter_container(call, 'a', "v"));
        SceneRequest request{scene, callers, call, layer, {call, CallArguments::Packing::variants}};
        perform(member, request);
        request.arguments.finish();
        check(sd_bus_message_exit_container(call));
        check(sd_bus_message_exit_container(call));
    });
}

} // namespace ssd1327d
