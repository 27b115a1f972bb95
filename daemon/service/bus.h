// SPDX-License-Identifier: MIT
#pragma once

#include <systemd/sd-bus.h>

#include <exception>

#include "common/handle.h"

namespace ssd1327d {

inline constexpr const char* bus_name = "io.ssd1327.Display1";
inline constexpr const char* root_path = "/io/ssd1327/Display1";

using BusHandle = ssd1327::Handle<sd_bus, sd_bus_flush_close_unref>;
using MessageHandle = ssd1327::Handle<sd_bus_message, sd_bus_message_unref>;
using SlotHandle = ssd1327::Handle<sd_bus_slot, sd_bus_slot_unref>;

/// Returns the result of an sd-bus call, or throws std::system_error if it is a negative errno.
int check(int result, const char* what = "D-Bus call failed");

/// The next value of a message, which has this D-Bus type.
template <typename T>
T read_basic(sd_bus_message* message, char type) {
    T value{};
    check(sd_bus_message_read_basic(message, type, static_cast<void*>(&value)));
    return value;
}

/// The next value, which is a string. Throws CallError for one that sd-bus does not take.
const char* read_text(sd_bus_message* message);

/// The unique name of a message's sender; empty on a connection without a broker.
inline const char* sender_of(sd_bus_message* message) {
    const char* sender = sd_bus_message_get_sender(message);
    return sender != nullptr ? sender : "";
}

/// Serves `interface` at `path` for as long as the handle lives.
SlotHandle add_object(sd_bus* bus, const char* path, const char* interface,
                      const sd_bus_vtable* members, void* object);

/// Fills `error` from a CallError, an ssd1327::Error or any other exception. Returns a negative
/// errno.
int set_error(sd_bus_error* error, const std::exception& exception) noexcept;

/// Answers a call whose reply was put off.
void reply_error(sd_bus_message* call, const std::exception& exception) noexcept;

/// The one exception boundary: every callback from sd-bus runs its body through here.
template <typename Body>
int guarded(sd_bus_error* error, const Body& body) noexcept {
    try {
        body();
        return 1;
    } catch (const std::exception& exception) {
        return set_error(error, exception);
    }
}

namespace detail {
template <typename Object, typename Member>
Object* owner_of(Member Object::*);

template <auto Member>
void call_member(void* object, sd_bus_message* message) {
    (static_cast<decltype(owner_of(Member))>(object)->*Member)(message);
}
} // namespace detail

/// Makes `void Object::member(sd_bus_message* call)` a method handler. The userdata is the object.
template <auto Member>
int method(sd_bus_message* call, void* object, sd_bus_error* error) noexcept {
    return guarded(error, [&] { detail::call_member<Member>(object, call); });
}

/// Likewise a property's getter, which appends to the message, or its setter, which reads from it.
template <auto Member>
int property(sd_bus*, const char*, const char*, const char*, sd_bus_message* message, void* object,
             sd_bus_error* error) noexcept {
    return method<Member>(message, object, error);
}

} // namespace ssd1327d
