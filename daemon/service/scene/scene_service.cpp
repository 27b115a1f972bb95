// SPDX-License-Identifier: MIT
#include "service/scene/scene_service.h"

#include <cstdlib>
#include <cstring>

#include "service/scene/requests.h"
#include "service/scene/signals.h"

namespace ssd1327d {
namespace {

void append_layer_property(sd_bus_message* reply, const Layer& layer, std::string_view name) {
    const auto number = [&](int value) { check(sd_bus_message_append(reply, "i", value)); };
    const auto text = [&](std::string_view value) {
        check(sd_bus_message_append(reply, "s", std::string(value).c_str()));
    };
    if (name == "Width" || name == "Height") {
        number(name == "Width" ? layer.size().width : layer.size().height);
    } else if (name == "X" || name == "Y") {
        number(name == "X" ? layer.look.origin.x : layer.look.origin.y);
    } else if (name == "Z") {
        number(layer.look.z);
    } else if (name == "Opacity") {
        number(layer.look.opacity);
    } else if (name == "Owner") {
        number(layer.owner ? static_cast<int>(*layer.owner) : -1);
    } else if (name == "Visible") {
        check(sd_bus_message_append(reply, "b", int{layer.look.visible}));
    } else if (name == "Name") {
        text(layer.name);
    } else if (name == "Kind") {
        text(layer.kind);
    } else if (name == "Value") {
        text(layer.value);
    } else {
        text(layer.page);
    }
}

} // namespace

/// One object answers for the root and all layers, and tells them apart by the path.
class SceneService::Objects {
public:
    Objects(sd_bus* bus, SceneModel& scene)
        : scene_(scene), callers_(bus, scene), signals_(bus, scene) {
        const auto add = [&](auto function, auto... arguments) {
            sd_bus_slot* slot = nullptr;
            check(function(bus, &slot, arguments...), "cannot export the scene");
            slots_.emplace_back(slot);
        };
        add(sd_bus_add_object_manager, root_path);
        add(sd_bus_add_object_vtable, root_path, canvas_interface, canvas_vtable, this);
        add(sd_bus_add_object_vtable, root_path, scene_interface, scene_vtable, this);
        add(sd_bus_add_fallback_vtable, layers_path, canvas_interface, canvas_vtable, find, this);
        add(sd_bus_add_fallback_vtable, layers_path, layer_interface, layer_vtable, find, this);
        add(sd_bus_add_node_enumerator, layers_path, enumerate, this);
    }

    void publish() {
        if (published_ != scene_.revision()) {
            callers_.watch_clients();
            signals_.emit();
            published_ = scene_.revision();
        }
    }

private:
    static const sd_bus_vtable canvas_vtable[];
    static const sd_bus_vtable scene_vtable[];
    static const sd_bus_vtable layer_vtable[];

    const Layer* layer_at(std::string_view path) const {
        if (path == root_path) {
            return &scene_.layer("");
        }
        path.remove_prefix(std::min(std::strlen(layers_path) + 1, path.size()));
        const auto found = std::ranges::find(scene_.layers(), path, &Layer::label);
        return found == scene_.layers().end() ? nullptr : &*found;
    }

    /// A copy, since the call may move the layer.
    std::string name_of(sd_bus_message* call) const {
        return layer_at(sd_bus_message_get_path(call))->name;
    }

    /// Signals go before the reply, so that a client's view is never behind its own calls.
    template <typename... Values>
    void finish(sd_bus_message* call, const char* types = "", Values... values) {
        publish();
        check(sd_bus_reply_method_return(call, types, values...));
    }

    void run(std::string_view member, sd_bus_message* call, sd_bus_message* arguments) {
        const std::string layer = name_of(call);
        SceneRequest request{
            scene_, callers_, call, layer, {arguments, CallArguments::Packing::plain}};
        scene_.set_time(steady_now());
        perform(member, request);
    }

    void change(sd_bus_message* call) {
        run(sd_bus_message_get_member(call), call, call);
        finish(call);
    }

    void create_layer(sd_bus_message* call) {
        run("CreateLayer", call, call);
        check(sd_bus_message_rewind(call, 1));
        const std::string_view name = CallArguments(call, CallArguments::Packing::plain).text();
        const std::string path = layer_path(scene_.layer(name).label);
        finish(call, "o", path.c_str());
    }

    void batch(sd_bus_message* call) {
        scene_.set_time(steady_now());
        perform_batch(scene_, callers_, call);
        finish(call);
    }

    void measure_text(sd_bus_message* call) {
        CallArguments in(call, CallArguments::Packing::plain);
        const std::string_view text = in.text();
        const ssd1327::Size size = scene_.measure(name_of(call), text, in.options());
        finish(call, "ii", size.width, size.height);
    }

    template <auto Step>
    void transact(sd_bus_message* call) {
        const std::string layer = name_of(call);
        scene_.set_time(steady_now());
        (scene_.*Step)(layer.empty() ? Caller{} : callers_.identify(call), layer);
        finish(call);
    }

    void get_page(sd_bus_message* reply) const {
        check(sd_bus_message_append(reply, "s", scene_.pages().current().c_str()));
    }

    void get_pages(sd_bus_message* reply) const {
        check(sd_bus_message_open_container(reply, 'a', "s"));
        for (const std::string& page : scene_.pages().names()) {
            check(sd_bus_message_append(reply, "s", page.c_str()));
        }
        check(sd_bus_message_close_container(reply));
    }

    void get_margin(sd_bus_message* reply) const {
        check(sd_bus_message_append(reply, "i", scene_.screen().margin));
    }

    static int get(sd_bus*, const char* path, const char*, const char* name, sd_bus_message* reply,
                   void* self, sd_bus_error* error) noexcept {
        return guarded(error, [&] {
            append_layer_property(reply, *static_cast<Objects*>(self)->layer_at(path), name);
        });
    }

    static int set(sd_bus* bus, const char*, const char*, const char* name, sd_bus_message* value,
                   void* self, sd_bus_error* error) noexcept {
        return guarded(error, [&] {
            auto& objects = *static_cast<Objects*>(self);
            objects.run(name, sd_bus_get_current_message(bus), value);
            objects.publish();
        });
    }

    static int find(sd_bus*, const char* path, const char*, void* self, void** found,
                    sd_bus_error*) noexcept {
        *found = self;
        return static_cast<Objects*>(self)->layer_at(path) ? 1 : 0;
    }

    static int enumerate(sd_bus*, const char*, void* self, char*** paths, sd_bus_error*) noexcept {
        const auto layers = static_cast<Objects*>(self)->scene_.layers();
        // sd-bus frees the list and its strings.
        *paths = static_cast<char**>(std::calloc(layers.size() + 1, sizeof(char*)));
        if (!*paths) {
            return -ENOMEM;
        }
        std::ranges::transform(layers, *paths, [](const Layer& layer) {
            return strdup(layer_path(layer.label).c_str());
        });
        return 0;
    }

    SceneModel& scene_;
    Callers callers_;
    SceneSignals signals_;
    std::optional<std::uint64_t> published_;
    std::vector<SlotHandle> slots_;
};

// The bus policy decides who may call, and the scene whose layers they may change.
#define SCENE_CHANGE(name, ...)                                               \
    SD_BUS_METHOD_WITH_ARGS(name, SD_BUS_ARGS(__VA_ARGS__), SD_BUS_NO_RESULT, \
                            method<&Objects::change>, SD_BUS_VTABLE_UNPRIVILEGED)
#define SCENE_FACT(name, type, getter) \
    SD_BUS_PROPERTY(name, type, getter, 0, SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE)
#define SCENE_SETTING(name, type)                     \
    SD_BUS_WRITABLE_PROPERTY(name, type, get, set, 0, \
                             SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE | SD_BUS_VTABLE_UNPRIVILEGED)

// clang-format off
const sd_bus_vtable SceneService::Objects::canvas_vtable[] = {
    SD_BUS_VTABLE_START(0),
    SCENE_FACT("Width", "i", get),
    SCENE_FACT("Height", "i", get),
    SD_BUS_METHOD("Clear", "", "", method<&Objects::change>, SD_BUS_VTABLE_UNPRIVILEGED),
    SCENE_CHANGE("ShowText", "s", text),
    SCENE_CHANGE("DrawText", "i", x, "i", y, "s", text, "a{ss}", options),
    SD_BUS_METHOD_WITH_ARGS("MeasureText", SD_BUS_ARGS("s", text, "a{ss}", options),
        SD_BUS_RESULT("i", width, "i", height),
        method<&Objects::measure_text>, SD_BUS_VTABLE_UNPRIVILEGED),
    SCENE_CHANGE("SetPixel", "i", x, "i", y, "i", level),
    SCENE_CHANGE("FillRect", "i", x, "i", y, "i", width, "i", height, "i", level),
    SCENE_CHANGE("DrawLine", "i", x0, "i", y0, "i", x1, "i", y1, "a{ss}", options),
    SCENE_CHANGE("DrawRect", "i", x, "i", y, "i", width, "i", height, "a{ss}", options),
    SCENE_CHANGE("DrawEllipse", "i", x, "i", y, "i", width, "i", height, "a{ss}", options),
    SCENE_CHANGE("DrawArc", "i", x, "i", y, "i", width, "i", height, "i", from, "i", to,
                 "a{ss}", options),
    SCENE_CHANGE("DrawPolygon", "ai", xy, "a{ss}", options),
    SCENE_CHANGE("Blit", "i", x, "i", y, "i", width, "i", height, "s", format, "ay", pixels),
    SD_BUS_METHOD("Begin", "", "", method<&Objects::transact<&SceneModel::begin>>,
                  SD_BUS_VTABLE_UNPRIVILEGED),
    SD_BUS_METHOD("Commit", "", "", method<&Objects::transact<&SceneModel::commit>>,
                  SD_BUS_VTABLE_UNPRIVILEGED),
    SD_BUS_VTABLE_END,
};

const sd_bus_vtable SceneService::Objects::scene_vtable[] = {
    SD_BUS_VTABLE_START(0),
    SCENE_FACT("Page", "s", property<&Objects::get_page>),
    SCENE_FACT("Pages", "as", property<&Objects::get_pages>),
    SCENE_FACT("Margin", "i", property<&Objects::get_margin>),
    SD_BUS_METHOD_WITH_ARGS("CreateLayer",
        SD_BUS_ARGS("s", name, "i", x, "i", y, "i", width, "i", height, "a{ss}", options),
        SD_BUS_RESULT("o", path),
        method<&Objects::create_layer>, SD_BUS_VTABLE_UNPRIVILEGED),
    SCENE_CHANGE("RemoveLayer", "s", name),
    SD_BUS_METHOD("RemoveAllLayers", "", "", method<&Objects::change>, SD_BUS_VTABLE_UNPRIVILEGED),
    SCENE_CHANGE("ShowPage", "s", page),
    SCENE_CHANGE("CyclePages", "i", ms),
    SCENE_CHANGE("Notify", "s", text, "i", ms),
    SD_BUS_METHOD_WITH_ARGS("Batch", SD_BUS_ARGS("a(ssav)", calls), SD_BUS_NO_RESULT,
        method<&Objects::batch>, SD_BUS_VTABLE_UNPRIVILEGED),
    SD_BUS_VTABLE_END,
};

const sd_bus_vtable SceneService::Objects::layer_vtable[] = {
    SD_BUS_VTABLE_START(0),
    SCENE_FACT("Name", "s", get),
    SCENE_FACT("Kind", "s", get),
    SCENE_FACT("Value", "s", get),
    SCENE_FACT("Page", "s", get),
    SCENE_FACT("Owner", "i", get),
    SCENE_SETTING("X", "i"),
    SCENE_SETTING("Y", "i"),
    SCENE_SETTING("Z", "i"),
    SCENE_SETTING("Opacity", "i"),
    SCENE_SETTING("Visible", "b"),
    SCENE_CHANGE("SetValue", "s", value),
    SD_BUS_VTABLE_END,
};
// clang-format on

#undef SCENE_CHANGE
#undef SCENE_FACT
#undef SCENE_SETTING

SceneService::SceneService(sd_bus* bus, SceneModel& scene)
    : objects_(std::make_unique<Objects>(bus, scene)) {}

SceneService::~SceneService() = default;

void SceneService::publish() {
    objects_->publish();
}

} // namespace ssd1327d
