// SPDX-License-Identifier: MIT
#pragma once

#include <span>

#include "service/member.h"

namespace ssd1327d {

/// Serves a table of members through sd-bus.
class Interface {
public:
    /// What an interface of the scene's objects needs besides its members.
    struct Hooks {
        std::function<const Layer*(const char* path)> layer_at = [](const char*) {
            return nullptr;
        };
        std::function<void()> before_call = [] {};
        std::function<void(const Call&)> before_reply = [](const Call&) {};
    };

    Interface(sd_bus* bus, const char* name, std::vector<Member> members, Hooks hooks);
    Interface(const Interface&) = delete;
    Interface& operator=(const Interface&) = delete;

    void serve_at(const char* path);

    /// At every path below `prefix` for which Hooks::layer_at has a layer.
    void serve_below(const char* prefix);

    std::span<const Member> members() const { return members_; }

    /// Emits PropertiesChanged for the properties that differ from `announced`, and updates that.
    /// So a change is signalled in the same way whatever caused it. The first time, when
    /// `announced` is empty, it emits nothing.
    void announce(const char* path, std::vector<PropertyValue>& announced) const;

private:
    const Member& find(std::string_view name) const;
    void perform(const Member& member, Call& call) const;

    static int on_call(sd_bus_message* message, void* self, sd_bus_error* error) noexcept;
    static int on_get(sd_bus*, const char* path, const char*, const char* name,
                      sd_bus_message* reply, void* self, sd_bus_error* error) noexcept;
    static int on_set(sd_bus*, const char*, const char*, const char* name, sd_bus_message* message,
                      void* self, sd_bus_error* error) noexcept;

    sd_bus* bus_;
    const char* name_;
    std::vector<Member> members_;
    Hooks hooks_;
    std::vector<sd_bus_vtable> vtable_;
    std::vector<Slot> slots_;
};

} // namespace ssd1327d
