// SPDX-License-Identifier: MIT
#include "service/bus.h"

#include <cerrno>
#include <system_error>

#include <ssd1327/error.h>

#include "base/call_error.h"
#include "common/utf8.h"

namespace ssd1327d {
namespace {

const char* error_name(CallError::Kind kind) {
    switch (kind) {
    case CallError::Kind::invalid_args:
        return SD_BUS_ERROR_INVALID_ARGS;
    case CallError::Kind::not_supported:
        return "io.ssd1327.Error.NotSupported";
    case CallError::Kind::limit_exceeded:
        return "io.ssd1327.Error.LimitExceeded";
    case CallError::Kind::not_found:
        return "io.ssd1327.Error.NotFound";
    case CallError::Kind::access_denied:
        return "io.ssd1327.Error.AccessDenied";
    case CallError::Kind::panel_fault:
        break;
    }
    return "io.ssd1327.Error.PanelFault";
}

CallError::Kind error_kind(ssd1327::Error::Kind kind) {
    switch (kind) {
    case ssd1327::Error::Kind::invalid:
        return CallError::Kind::invalid_args;
    case ssd1327::Error::Kind::not_supported:
        return CallError::Kind::not_supported;
    case ssd1327::Error::Kind::unavailable:
        break;
    }
    return CallError::Kind::panel_fault;
}

} // namespace

int check(int result, const char* what) {
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), what);
    }
    return result;
}

const char* read_text(sd_bus_message* message) {
    const char* text = nullptr;
    const int result = sd_bus_message_read_basic(message, 's', static_cast<void*>(&text));
    // The brokers pass noncharacters on, but sd-bus does not take them.
    if (result == -EBADMSG) {
        throw CallError(CallError::Kind::invalid_args,
                        "a text must be UTF-8 without noncharacters, such as U+FFFE");
    }
    check(result);
    return text;
}

SlotHandle add_object(sd_bus* bus, const char* path, const char* interface,
                      const sd_bus_vtable* members, void* object) {
    sd_bus_slot* slot = nullptr;
    check(sd_bus_add_object_vtable(bus, &slot, path, interface, members, object));
    return SlotHandle(slot);
}

int set_error(sd_bus_error* error, const std::exception& exception) noexcept {
    const char* name = "io.ssd1327.Error.Failed";
    if (const auto* call_error = dynamic_cast<const CallError*>(&exception)) {
        name = error_name(call_error->kind());
    } else if (const auto* refusal = dynamic_cast<const ssd1327::Error*>(&exception)) {
        name = error_name(error_kind(refusal->kind()));
    }
    // sd-bus sends no reply at all rather than one that is not UTF-8.
    return sd_bus_error_set(error, name, ssd1327::utf8::repair(exception.what()).c_str());
}

void reply_error(sd_bus_message* call, const std::exception& exception) noexcept {
    sd_bus_error error{};
    set_error(&error, exception);
    sd_bus_reply_method_error(call, &error);
    sd_bus_error_free(&error);
}

} // namespace ssd1327d
