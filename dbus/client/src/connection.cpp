// SPDX-License-Identifier: MIT
#include "connection.h"

#include <array>
#include <charconv>
#include <cstdlib>
#include <system_error>

#include "common/text.h"

namespace ssd1327::client {

Address Address::from_environment() {
    const auto variable = [](const char* name) -> std::string {
        const char* value = std::getenv(name);
        return value != nullptr ? value : "";
    };
    const std::string bus = lowercase(variable("SSD1327_BUS"));
    if (!bus.empty() && bus != "system" && bus != "session") {
        throw Error(Error::Kind::invalid_argument,
                    "SSD1327_BUS is \"" + bus + "\"; it must be system or session");
    }
    return {.session = bus == "session", .name = variable("SSD1327_NAME")};
}

namespace detail {
namespace {

using Kind = Error::Kind;

/// By the start of the error's name.
constexpr auto error_kinds = std::to_array<std::pair<std::string_view, Kind>>({
    {SD_BUS_ERROR_INVALID_ARGS, Kind::invalid_argument},
    {"io.ssd1327.Error.PanelFault", Kind::panel_fault},
    {"io.ssd1327.Error.NotSupported", Kind::not_supported},
    {"io.ssd1327.Error.LimitExceeded", Kind::limit_exceeded},
    {"io.ssd1327.Error.NotFound", Kind::not_found},
    {"io.ssd1327.Error.AccessDenied", Kind::access_denied},
    {SD_BUS_ERROR_ACCESS_DENIED, Kind::access_denied},
    {SD_BUS_ERROR_LIMITS_EXCEEDED, Kind::limit_exceeded},
    {SD_BUS_ERROR_SERVICE_UNKNOWN, Kind::no_daemon},
    {SD_BUS_ERROR_NAME_HAS_NO_OWNER, Kind::no_daemon},
    {SD_BUS_ERROR_NO_REPLY, Kind::no_daemon},
    {SD_BUS_ERROR_DISCONNECTED, Kind::no_daemon},
    {SD_BUS_ERROR_TIMEOUT, Kind::no_daemon},
    {"System.Error.ENOTCONN", Kind::no_daemon},
    // These three come from the bus or from systemd when activation fails.
    {"org.freedesktop.DBus.Error.TimedOut", Kind::no_daemon},
    {"org.freedesktop.DBus.Error.Spawn.", Kind::no_daemon},
    {"org.freedesktop.systemd1.", Kind::no_daemon},
});

Kind kind_of(std::string_view name) {
    for (const auto& [start, kind] : error_kinds) {
        if (name.starts_with(start)) {
            return kind;
        }
    }
    return Kind::failed;
}

std::string bus_of(const Address& address) {
    return address.session ? "the session bus" : "the system bus";
}

Error no_such_layer(const std::string& layer) {
    return {Kind::not_found, "there is no layer \"" + layer + "\""};
}

std::string path_of(const std::string& layer) {
    std::string path = layer.empty() ? "/io/ssd1327/Display1" : "/io/ssd1327/Display1/layer/";
    for (const char c : layer) {
        path += c == '-' ? "_2d" : c == '.' ? "_2e" : std::string(1, c);
    }
    if (sd_bus_object_path_is_valid(path.c_str()) <= 0) {
        throw no_such_layer(layer);
    }
    return path;
}

/// Moves the "call N: " with which Scene1.Batch starts its messages into Error::call().
Error with_call_number(const Error& error) {
    constexpr std::string_view prefix = "call ";
    const std::string_view text = error.what();
    if (!text.starts_with(prefix)) {
        return error;
    }
    std::size_t number = 0;
    const std::string_view rest =
        std::from_chars(text.data() + prefix.size(), text.data() + text.size(), number).ptr;
    if (number == 0 || !rest.starts_with(": ")) {
        return error;
    }
    return {error.kind(), std::string(rest.substr(2)), number - 1};
}

} // namespace

Connection::Connection(const Address& address)
    : address_(address),
      destination_("io.ssd1327.Display1" + (address.name.empty() ? "" : "." + address.name)) {
    if (sd_bus_service_name_is_valid(destination_.c_str()) <= 0) {
        throw Error(Kind::invalid_argument,
                    "\"" + address.name +
                        "\" cannot be a daemon's name; use letters, digits, _ and -, and start "
                        "with a letter");
    }
    sd_bus* bus = nullptr;
    const int result = address.session ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus);
    bus_.reset(bus);
    if (result < 0) {
        const std::string cause = result == -ENOMEDIUM ? "DBUS_SESSION_BUS_ADDRESS is not set"
                                                       : std::generic_category().message(-result);
        throw Error(Kind::no_daemon, "cannot connect to " + bus_of(address) + ": " + cause);
    }
}

Message Connection::ask(const Call& call) {
    if (call.property) {
        const Message set = new_call(call.layer, properties_interface, "Set");
        check(sd_bus_message_append(set.get(), "ss", call.interface, call.member));
        append_variant(set.get(), call.arguments.at(0));
        return exchange(set, call.layer);
    }
    const Message message = new_call(call.layer, call.interface, call.member);
    for (const Value& argument : call.arguments) {
        append(message.get(), argument);
    }
    return exchange(message, call.layer);
}

void Connection::send_together(const std::vector<Call>& calls) {
    const Message batch = new_call({}, scene_interface, "Batch");
    sd_bus_message* message = batch.get();
    check(sd_bus_message_open_container(message, 'a', "(ssav)"));
    for (const Call& call : calls) {
        check(sd_bus_message_open_container(message, 'r', "ssav"));
        append(message, call.layer);
        append(message, std::string(call.member));
        check(sd_bus_message_open_container(message, 'a', "v"));
        for (const Value& argument : call.arguments) {
            append_variant(message, argument);
        }
        check(sd_bus_message_close_container(message));
        check(sd_bus_message_close_container(message));
    }
    check(sd_bus_message_close_container(message));
    try {
        exchange(batch, {});
    } catch (const Error& error) {
        throw with_call_number(error);
    }
}

Message Connection::new_call(const std::string& layer, const char* interface, const char* member) {
    sd_bus_message* message = nullptr;
    const int result = sd_bus_message_new_method_call(bus_.get(), &message, destination_.c_str(),
                                                      path_of(layer).c_str(), interface, member);
    Message call(message);
    if (result == -ENOTCONN) {
        throw Error(Kind::no_daemon, "lost the connection to " + bus_of(address_));
    }
    check(result);
    check(sd_bus_message_set_auto_start(message, address_.activate ? 1 : 0));
    return call;
}

Message Connection::exchange(const Message& call, const std::string& layer) {
    sd_bus_error error{};
    const Handle<sd_bus_error, sd_bus_error_free> free_error(&error);
    sd_bus_message* message = nullptr;
    const int result = sd_bus_call(bus_.get(), call.get(), 0, &error, &message);
    Message reply(message);
    // sd_bus_call() queues whatever else arrives, and nobody else would ever empty that queue.
    while (sd_bus_process(bus_.get(), nullptr) > 0) {
    }
    if (result < 0) {
        throw translate(error, layer);
    }
    return reply;
}

Error Connection::translate(const sd_bus_error& error, const std::string& layer) const {
    const std::string name = error.name != nullptr ? error.name : "";
    const std::string message = error.message != nullptr ? error.message : name;
    if (name == SD_BUS_ERROR_UNKNOWN_OBJECT && !layer.empty()) {
        return no_such_layer(layer);
    }
    if (name == SD_BUS_ERROR_ACCESS_DENIED) {
        return {Kind::access_denied,
                "access to " + destination_ + " is denied; only root and the group video may draw"};
    }
    const Kind kind = kind_of(name);
    if (kind != Kind::no_daemon) {
        return {kind, message};
    }
    const std::string daemon = destination_ + " on " + bus_of(address_);
    if (name == SD_BUS_ERROR_SERVICE_UNKNOWN || name == SD_BUS_ERROR_NAME_HAS_NO_OWNER) {
        return {kind, "ssd1327d is not running: nothing owns " + daemon};
    }
    return {kind, "no answer from " + daemon + ": " + message};
}

} // namespace detail
} // namespace ssd1327::client
