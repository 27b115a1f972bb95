// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/geometry.h>

#include "scene/options.h"
#include "service/bus.h"

// A handler may take a Point or a Rect. On the bus they are two or four separate numbers.
template <>
struct ssd1327::dbus::Codec<ssd1327::Point> {
    static std::string signature() { return "ii"; }
};

template <>
struct ssd1327::dbus::Codec<ssd1327::Rect> {
    static std::string signature() { return "iiii"; }
};

namespace ssd1327d {

/// A method call or a write to a property. It is a whole message, or one entry of a batch.
struct Call {
    sd_bus_message* message;
    std::string layer; ///< Empty for the root object.

    /// For the results. Null where nobody gets them, or when a handler has taken it to reply later.
    dbus::Message reply;

    /// In a batch each argument is a variant, and sd-bus has not checked their number and types.
    bool in_batch = false;
    int arguments_read = 0;

    /// The next argument. Throws CallError if it is missing or has another type.
    template <typename T>
    T read() {
        if constexpr (std::is_same_v<T, ssd1327::Point>) {
            return {read<int>(), read<int>()};
        } else if constexpr (std::is_same_v<T, ssd1327::Rect>) {
            return {read<int>(), read<int>(), read<int>(), read<int>()};
        } else {
            if (in_batch) {
                enter_variant(dbus::signature_of<T>());
            }
            T value = read_value(std::type_identity<T>());
            if (in_batch) {
                check(sd_bus_message_exit_container(message));
            }
            return value;
        }
    }

private:
    void enter_variant(const std::string& type);

    template <typename T>
    T read_value(std::type_identity<T>) const {
        return dbus::read<T>(message);
    }

    /// Stops at the limit, since a message could have millions.
    OptionList read_value(std::type_identity<OptionList>) const;
};

} // namespace ssd1327d
