// SPDX-License-Identifier: MIT
#include "service/call.h"

namespace ssd1327d {

void Call::enter_variant(const std::string& type) {
    ++arguments_read;
    const char* found = nullptr;
    if (check(sd_bus_message_peek_type(message, nullptr, &found)) == 0) {
        throw CallError(CallError::Kind::invalid_args, "argument {}, of type {}, is missing",
                        arguments_read, type);
    }
    if (found != type) {
        throw CallError(CallError::Kind::invalid_args, "argument {} has type {}, but must have {}",
                        arguments_read, found, type);
    }
    check(sd_bus_message_enter_container(message, 'v', found));
}

OptionList Call::read_value(std::type_identity<OptionList>) const {
    OptionList options;
    dbus::read_each(message, [&] {
        if (options.size() == limits::options) {
            throw CallError(CallError::Kind::limit_exceeded, "the limit is {} options",
                            limits::options);
        }
        options.push_back(dbus::read<OptionList::value_type>(message));
    });
    return options;
}

} // namespace ssd1327d
