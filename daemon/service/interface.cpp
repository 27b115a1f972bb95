// SPDX-License-Identifier: MIT
#include "service/interface.h"

#include "scene/layer.h"

namespace ssd1327d {

Interface::Interface(sd_bus* bus, const char* name, std::vector<Member> members, Hooks hooks)
    : bus_(bus), name_(name), members_(std::move(members)), hooks_(std::move(hooks)) {
    vtable_.push_back(SD_BUS_VTABLE_START(0));
    for (Member& member : members_) {
        const char* signature = member.signature.c_str();
        if (!member.get) {
            // sd-bus wants a NUL after each name, and one more at the end.
            std::string& names = member.argument_names;
            std::ranges::replace(names += ' ', ' ', '\0');
            vtable_.push_back(SD_BUS_METHOD_WITH_NAMES(member.name, signature, names.c_str(),
                                                       member.result_signature.c_str(), , on_call,
                                                       member.flags));
        } else if (member.perform) {
            vtable_.push_back(
                SD_BUS_WRITABLE_PROPERTY(member.name, signature, on_get, on_set, 0, member.flags));
        } else {
            vtable_.push_back(SD_BUS_PROPERTY(member.name, signature, on_get, 0, member.flags));
        }
    }
    vtable_.push_back(SD_BUS_VTABLE_END);
}

void Interface::serve_at(const char* path) {
    slots_.push_back(make_slot(sd_bus_add_object_vtable, bus_, path, name_, vtable_.data(), this));
}

void Interface::serve_below(const char* prefix) {
    const auto exists = [](sd_bus*, const char* path, const char*, void* self, void** found,
                           sd_bus_error*) noexcept {
        *found = self;
        return static_cast<Interface*>(self)->hooks_.layer_at(path) != nullptr ? 1 : 0;
    };
    slots_.push_back(
        make_slot(sd_bus_add_fallback_vtable, bus_, prefix, name_, vtable_.data(), exists, this));
}

void Interface::announce(const char* path, std::vector<PropertyValue>& announced) const {
    const Layer* layer = hooks_.layer_at(path);
    const bool first_time = announced.empty();
    announced.resize(members_.size());
    std::vector<const char*> changed;
    for (std::size_t i = 0; i < members_.size(); ++i) {
        if (!members_[i].get) {
            continue;
        }
        if (PropertyValue value = members_[i].get(layer); value != announced[i]) {
            announced[i] = std::move(value);
            changed.push_back(members_[i].name);
        }
    }
    if (!first_time && !changed.empty()) {
        changed.push_back(nullptr);
        // This fails only if the connection does, and the bridge handles that.
        sd_bus_emit_properties_changed_strv(bus_, path, name_, const_cast<char**>(changed.data()));
    }
}

const Member& Interface::find(std::string_view name) const {
    return *std::ranges::find(members_, name, &Member::name);
}

void Interface::perform(const Member& member, Call& call) const {
    if (const Layer* layer = hooks_.layer_at(sd_bus_message_get_path(call.message))) {
        call.layer = layer->name;
    }
    hooks_.before_call();
    member.perform(call);
    hooks_.before_reply(call);
}

int Interface::on_call(sd_bus_message* message, void* self, sd_bus_error* error) noexcept {
    return guarded(error, [&] {
        const auto& interface = *static_cast<Interface*>(self);
        sd_bus_message* reply = nullptr;
        check(sd_bus_message_new_method_return(message, &reply));
        Call call{.message = message, .reply = dbus::Message(reply)};
        interface.perform(interface.find(sd_bus_message_get_member(message)), call);
        if (call.reply) {
            check(sd_bus_message_send(reply));
        }
    });
}

int Interface::on_get(sd_bus*, const char* path, const char*, const char* name,
                      sd_bus_message* reply, void* self, sd_bus_error* error) noexcept {
    return guarded(error, [&] {
        const auto& interface = *static_cast<Interface*>(self);
        std::visit([&](const auto& value) { dbus::append(reply, value); },
                   interface.find(name).get(interface.hooks_.layer_at(path)));
    });
}

int Interface::on_set(sd_bus*, const char*, const char*, const char* name, sd_bus_message* message,
                      void* self, sd_bus_error* error) noexcept {
    return guarded(error, [&] {
        const auto& interface = *static_cast<Interface*>(self);
        Call call{message};
        interface.perform(interface.find(name), call);
    });
}

} // namespace ssd1327d
