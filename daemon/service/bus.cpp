// SPDX-License-Identifier: MIT
#include "service/bus.h"

#include <ssd1327/error.h>

namespace ssd1327d {

CallError to_call_error(const std::exception& exception) {
    using Kind = CallError::Kind;
    if (const auto* error = dynamic_cast<const CallError*>(&exception)) {
        return *error;
    }
    if (const auto* error = dynamic_cast<const ssd1327::Error*>(&exception)) {
        using enum ssd1327::Error::Kind;
        return {error->kind() == invalid         ? Kind::invalid_args
                : error->kind() == not_supported ? Kind::not_supported
                                                 : Kind::panel_fault,
                "{}", error->what()};
    }
    // The broker has checked the message, so only one thing in it can be bad for sd-bus.
    if (const auto* error = dynamic_cast<const std::system_error*>(&exception);
        error != nullptr && error->code() == std::errc::bad_message) {
        return {Kind::invalid_args, "a text must be UTF-8 without noncharacters, such as U+FFFE"};
    }
    return {Kind::failed, "{}", exception.what()};
}

int set_error(sd_bus_error* error, const std::exception& exception) noexcept {
    const CallError refusal = to_call_error(exception);
    // sd-bus sends no reply at all rather than one that is not UTF-8.
    return sd_bus_error_set(error, name_of(dbus::error_names, refusal.kind()),
                            ssd1327::utf8::repair(refusal.what()).c_str());
}

void reply_error(sd_bus_message* call, const std::exception& exception) noexcept {
    sd_bus_error error{};
    set_error(&error, exception);
    sd_bus_reply_method_error(call, &error);
    sd_bus_error_free(&error);
}

} // namespace ssd1327d
