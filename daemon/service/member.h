// SPDX-License-Identifier: MIT
// A D-Bus member is stated once, as a row with its name and a lambda:
//
//     method("FadeTo", "contrast ms", [&](Call&, int contrast, int ms) { ... })
//     property("Mode", [&] { return mode; }, [&](Call&, std::string_view mode) { ... })
//
// The lambda's types give the signature, and say how to read the arguments, in a batch too.
// Interface makes the vtable and the change signals from the rows.
#pragma once

#include <functional>
#include <map>

#include "service/call.h"

namespace ssd1327d {

struct Layer;

using PropertyValue = std::variant<bool, int, double, std::string, std::vector<int>,
                                   std::vector<std::string>, std::map<std::string, std::string>>;

struct Member {
    const char* name;
    std::string signature; ///< Of a method's arguments, or of a property.
    std::string result_signature;
    std::string argument_names; ///< And then the results' names, with spaces between.

    std::function<void(Call&)> perform;             ///< Runs a method or sets a property.
    std::function<PropertyValue(const Layer*)> get; ///< Empty for a method.
    std::uint64_t flags = 0;                        ///< For sd-bus.
    bool in_batch = false;

    Member allowed_in_batch() && {
        in_batch = true;
        return std::move(*this);
    }

    Member with_flags(std::uint64_t replacement) && {
        flags = replacement;
        return std::move(*this);
    }
};

template <typename Result, typename... Args>
Member method(const char* name, const char* names, std::function<Result(Call&, Args...)> run) {
    // Who may call is decided by the bus policy, not by sd-bus.
    Member member{.name = name,
                  .signature = dbus::signature_of<std::decay_t<Args>...>(),
                  .argument_names = names,
                  .flags = SD_BUS_VTABLE_UNPRIVILEGED};
    member.perform = [run = std::move(run)](Call& call) {
        // Braces evaluate from left to right, which is the order in the message.
        const std::tuple<Call&, std::decay_t<Args>...> arguments{
            call, call.read<std::decay_t<Args>>()...};
        if constexpr (std::is_void_v<Result>) {
            std::apply(run, arguments);
        } else if (const Result result = std::apply(run, arguments); call.reply) {
            dbus::append(call.reply.get(), result);
        }
    };
    if constexpr (!std::is_void_v<Result>) {
        member.result_signature = dbus::signature_of<Result>();
    }
    return member;
}

/// `run` takes a Call& and the arguments. It returns nothing, a value, or a tuple of values.
Member method(const char* name, const char* argument_names, auto run) {
    return method(name, argument_names, std::function(std::move(run)));
}

/// `get` takes nothing, or the Layer whose property it is.
template <typename Get>
Member property(const char* name, Get get) {
    const auto value_of = [get](const Layer* layer) {
        if constexpr (std::is_invocable_v<Get>) {
            return get();
        } else {
            return get(*layer);
        }
    };
    return {.name = name,
            .signature = dbus::signature_of<decltype(value_of(nullptr))>(),
            .get = value_of,
            .flags = SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE};
}

/// `set` takes a Call& and the value.
Member property(const char* name, auto get, auto set) {
    Member member = property(name, std::move(get));
    member.perform = method(name, "", std::move(set)).perform;
    member.flags |= SD_BUS_VTABLE_UNPRIVILEGED;
    return member;
}

} // namespace ssd1327d
