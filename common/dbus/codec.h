// SPDX-License-Identifier: MIT
// C++ values in sd-bus messages. Everything here throws std::system_error if sd-bus fails.
#pragma once

#include <fcntl.h>

#include <systemd/sd-bus.h>

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <system_error>
#include <tuple>
#include <variant>
#include <vector>

#include "common/os/handle.h"
#include "common/os/unique_fd.h"
#include "common/text/utf8.h"

namespace ssd1327::dbus {

using Message = Handle<sd_bus_message, sd_bus_message_unref>;

/// Returns the result of an sd-bus call, or throws if it is a negative errno.
inline int check(int result, const char* what = "D-Bus call failed") {
    if (result < 0) {
        throw std::system_error(-result, std::generic_category(), what);
    }
    return result;
}

/// Has signature(), and append(message, value) and read(message) as far as they are needed.
template <typename T>
struct Codec;

template <typename... Types>
std::string signature_of() {
    return (std::string() + ... + Codec<Types>::signature());
}

template <typename... Types>
void append([[maybe_unused]] sd_bus_message* message, const Types&... values) {
    (Codec<Types>::append(message, values), ...);
}

template <typename T>
T read(sd_bus_message* message) {
    return Codec<T>::read(message);
}

/// `type` is 'a', 'e', 'r' or 'v', and `contents` the signature of what `fill` appends.
void append_container(sd_bus_message* message, char type, const std::string& contents,
                      const auto& fill) {
    check(sd_bus_message_open_container(message, type, contents.c_str()));
    fill();
    check(sd_bus_message_close_container(message));
}

/// Enters the next array, and calls `read_item` for as long as it has more.
void read_each(sd_bus_message* message, const auto& read_item) {
    check(sd_bus_message_enter_container(message, 'a', nullptr));
    while (check(sd_bus_message_at_end(message, 0)) == 0) {
        read_item();
    }
    check(sd_bus_message_exit_container(message));
}

template <typename T, char Type, typename OnWire = T>
struct BasicCodec {
    static std::string signature() { return {Type}; }
    static void append(sd_bus_message* message, OnWire value) {
        check(sd_bus_message_append_basic(message, Type, &value));
    }
    static T read(sd_bus_message* message) {
        OnWire value{};
        check(sd_bus_message_read_basic(message, Type, &value));
        return value;
    }
};

// clang-format off
template <> struct Codec<bool> : BasicCodec<bool, 'b', int> {};
template <> struct Codec<std::uint8_t> : BasicCodec<std::uint8_t, 'y'> {};
template <> struct Codec<int> : BasicCodec<int, 'i'> {};
template <> struct Codec<std::uint64_t> : BasicCodec<std::uint64_t, 't'> {};
template <> struct Codec<double> : BasicCodec<double, 'd'> {};
// clang-format on

/// What D-Bus cannot carry is sent as U+FFFD. A view that was read lives as long as the message.
template <typename T, char Type>
struct TextCodec {
    static std::string signature() { return {Type}; }
    static void append(sd_bus_message* message, std::string_view text) {
        check(sd_bus_message_append_basic(message, Type, utf8::repair(text).c_str()));
    }
    static T read(sd_bus_message* message) {
        const char* text = "";
        check(sd_bus_message_read_basic(message, Type, static_cast<void*>(&text)));
        return T{text};
    }
};

/// sd-bus keeps a copy of the descriptor for as long as the message lives.
template <>
struct Codec<UniqueFd> : BasicCodec<int, 'h'> {
    static void append(sd_bus_message* message, const UniqueFd& fd) {
        BasicCodec::append(message, fd.get());
    }
    static UniqueFd read(sd_bus_message* message) {
        UniqueFd copy(fcntl(BasicCodec::read(message), F_DUPFD_CLOEXEC, 3));
        check(copy ? 0 : -errno);
        return copy;
    }
};

struct ObjectPath : std::string {};

// clang-format off
template <> struct Codec<std::string> : TextCodec<std::string, 's'> {};
template <> struct Codec<std::string_view> : TextCodec<std::string_view, 's'> {};
template <> struct Codec<ObjectPath> : TextCodec<ObjectPath, 'o'> {};
// clang-format on

/// An array of numbers, as a view into the message.
template <typename Number>
struct Codec<std::span<const Number>> {
    static std::string signature() { return 'a' + signature_of<Number>(); }
    static void append(sd_bus_message* message, std::span<const Number> numbers) {
        check(sd_bus_message_append_array(message, signature()[1], numbers.data(),
                                          numbers.size_bytes()));
    }
    static std::span<const Number> read(sd_bus_message* message) {
        const void* data = nullptr;
        std::size_t bytes = 0;
        check(sd_bus_message_read_array(message, signature()[1], &data, &bytes));
        return {static_cast<const Number*>(data), bytes / sizeof(Number)};
    }
};

template <typename Container, typename Item>
struct ArrayCodec {
    static std::string signature() { return 'a' + signature_of<Item>(); }
    static void append(sd_bus_message* message, const Container& items) {
        if constexpr (std::is_arithmetic_v<Item>) {
            dbus::append(message, std::span<const Item>(items));
        } else {
            append_container(message, 'a', signature_of<Item>(), [&] {
                for (const auto& item : items) {
                    Codec<Item>::append(message, item);
                }
            });
        }
    }
    static Container read(sd_bus_message* message) {
        if constexpr (std::is_arithmetic_v<Item>) {
            const auto numbers = dbus::read<std::span<const Item>>(message);
            return {numbers.begin(), numbers.end()};
        } else {
            Container items;
            read_each(message, [&] { items.insert(items.end(), dbus::read<Item>(message)); });
            return items;
        }
    }
};

template <typename Item>
struct Codec<std::vector<Item>> : ArrayCodec<std::vector<Item>, Item> {};

template <typename Key, typename Value>
struct Codec<std::map<Key, Value>> : ArrayCodec<std::map<Key, Value>, std::pair<Key, Value>> {};

/// An entry of a dictionary.
template <typename Key, typename Value>
struct Codec<std::pair<Key, Value>> {
    static std::string signature() { return '{' + signature_of<Key, Value>() + '}'; }
    static void append(sd_bus_message* message, const auto& entry) {
        append_container(message, 'e', signature_of<Key, Value>(),
                         [&] { dbus::append(message, entry.first, entry.second); });
    }
    static std::pair<Key, Value> read(sd_bus_message* message) {
        check(sd_bus_message_enter_container(message, 'e', nullptr));
        std::pair<Key, Value> entry{dbus::read<Key>(message), dbus::read<Value>(message)};
        check(sd_bus_message_exit_container(message));
        return entry;
    }
};

/// Several values in a row, such as a method's results. Not a D-Bus struct.
template <typename... Types>
struct Codec<std::tuple<Types...>> {
    static std::string signature() { return signature_of<Types...>(); }
    static void append(sd_bus_message* message, const std::tuple<Types...>& values) {
        std::apply([&](const Types&... each) { dbus::append(message, each...); }, values);
    }
    static std::tuple<Types...> read([[maybe_unused]] sd_bus_message* message) {
        return {dbus::read<Types>(message)...};
    }
};

template <typename... Types>
struct Struct {
    std::tuple<Types...> fields;
};

template <typename... Types>
struct Codec<Struct<Types...>> {
    static std::string signature() { return '(' + signature_of<Types...>() + ')'; }
    static void append(sd_bus_message* message, const Struct<Types...>& value) {
        append_container(message, 'r', signature_of<Types...>(),
                         [&] { dbus::append(message, value.fields); });
    }
    static Struct<Types...> read(sd_bus_message* message) {
        check(sd_bus_message_enter_container(message, 'r', nullptr));
        Struct<Types...> value{dbus::read<std::tuple<Types...>>(message)};
        check(sd_bus_message_exit_container(message));
        return value;
    }
};

template <typename... Types>
struct Codec<std::variant<Types...>> {
    static std::string signature() { return "v"; }
    static void append(sd_bus_message* message, const std::variant<Types...>& variant) {
        const auto boxed = [&]<typename T>(const T& value) {
            append_container(message, 'v', signature_of<T>(),
                             [&] { dbus::append(message, value); });
        };
        std::visit(boxed, variant);
    }
};

/// Reads a variant. It is empty if it has none of these types.
template <typename... Types>
struct Codec<std::optional<std::variant<Types...>>> {
    static std::optional<std::variant<Types...>> read(sd_bus_message* message) {
        const char* contents = "";
        check(sd_bus_message_peek_type(message, nullptr, &contents));
        check(sd_bus_message_enter_container(message, 'v', contents));
        std::optional<std::variant<Types...>> value;
        ((signature_of<Types>() == contents ? void(value = dbus::read<Types>(message)) : void()),
         ...);
        if (!value) {
            check(sd_bus_message_skip(message, contents));
        }
        check(sd_bus_message_exit_container(message));
        return value;
    }
};

} // namespace ssd1327::dbus
