// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>
#include <systemd/sd-bus.h>

#include "common/handle.h"

namespace ssd1327::client::detail {

using Message = Handle<sd_bus_message, sd_bus_message_unref>;

/// Returns the result of building or reading a message, or throws Error if it is a negative errno.
int check(int result);

void append(sd_bus_message* message, const Value& value);
void append_variant(sd_bus_message* message, const Value& value);

std::string read_string(sd_bus_message* message);

/// Nothing if Value cannot hold it, as may be with a property of a newer daemon.
std::optional<Value> read_variant(sd_bus_message* message);

/// Reads an a{sv}.
Properties read_properties(sd_bus_message* message);

/// Enters a dictionary, whose entries have a signature such as "sv", and has `read_entry` read
/// each.
template <typename ReadEntry>
void read_dictionary(sd_bus_message* message, const std::string& entry,
                     const ReadEntry& read_entry) {
    check(sd_bus_message_enter_container(message, 'a', ("{" + entry + "}").c_str()));
    while (check(sd_bus_message_enter_container(message, 'e', entry.c_str())) > 0) {
        read_entry();
        check(sd_bus_message_exit_container(message));
    }
    check(sd_bus_message_exit_container(message));
}

/// Reads an array of numbers whose D-Bus type code is `type`.
template <typename Number>
std::vector<Number> read_numbers(sd_bus_message* message, char type) {
    const void* data = nullptr;
    std::size_t bytes = 0;
    check(sd_bus_message_read_array(message, type, &data, &bytes));
    const auto* first = static_cast<const Number*>(data);
    return {first, first + bytes / sizeof(Number)};
}

} // namespace ssd1327::client::detail
