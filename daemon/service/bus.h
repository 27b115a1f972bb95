// SPDX-License-Identifier: MIT
#pragma once

#include <exception>

#include "base/call_error.h"
#include "common/dbus/codec.h"

namespace ssd1327d {

namespace dbus = ssd1327::dbus;
using dbus::check;

using BusHandle = ssd1327::Handle<sd_bus, sd_bus_flush_close_unref>;
using Slot = ssd1327::Handle<sd_bus_slot, sd_bus_slot_unref>;

/// Calls an sd-bus function that makes a slot. What it added lasts as long as the handle.
Slot make_slot(auto function, sd_bus* bus, auto... arguments) {
    sd_bus_slot* slot = nullptr;
    check(function(bus, &slot, arguments...));
    return Slot(slot);
}

/// The unique name of a message's sender; empty on a connection without a broker.
inline const char* sender_of(sd_bus_message* message) {
    const char* sender = sd_bus_message_get_sender(message);
    return sender != nullptr ? sender : "";
}

/// What a client is told about any exception.
CallError to_call_error(const std::exception& exception);

/// Fills `error` from the exception. Returns a negative errno.
int set_error(sd_bus_error* error, const std::exception& exception) noexcept;

/// Answers a call outside its handler.
void reply_error(sd_bus_message* call, const std::exception& exception) noexcept;

/// The one exception boundary: every callback from sd-bus runs its body through here.
int guarded(sd_bus_error* error, const auto& body) noexcept {
    try {
        body();
        return 1;
    } catch (const std::exception& exception) {
        return set_error(error, exception);
    }
}

/// Makes `void Object::member(sd_bus_message*)` a handler of signals or replies. The userdata is
/// the object.
template <typename Object, void (Object::*Member)(sd_bus_message*)>
int handler(sd_bus_message* message, void* object, sd_bus_error* error) noexcept {
    return guarded(error, [&] { (static_cast<Object*>(object)->*Member)(message); });
}

} // namespace ssd1327d
