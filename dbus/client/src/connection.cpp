// SPDX-License-Identifier: MIT
#include "connection.h"

#include <array>
#include <cstdlib>
#include <system_error>

#include "common/dbus/instance.h"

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

/// Looks at the start of the error's name.
constexpr auto error_kinds = std::to_array<std::pair<std::string_view, Kind>>({
    {name_of(dbus::error_names, dbus::ErrorKind::invalid_args), Kind::invalid_argument},
    {name_of(dbus::error_names, dbus::ErrorKind::panel_fault), Kind::panel_fault},
    {name_of(dbus::error_names, dbus::ErrorKind::not_supported), Kind::not_supported},
    {name_of(dbus::error_names, dbus::ErrorKind::limit_exceeded), Kind::limit_exceeded},
    {name_of(dbus::error_names, dbus::ErrorKind::not_found), Kind::not_found},
    {name_of(dbus::error_names, dbus::ErrorKind::access_denied), Kind::access_denied},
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

void append_calls(sd_bus_message* message, const std::vector<Call>& calls) {
    dbus::append_container(message, 'a', "(ssav)", [&] {
        for (const Call& call : calls) {
            dbus::append_container(message, 'r', "ssav", [&] {
                dbus::append(message, call.layer, call.member, call.arguments);
            });
        }
    });
}

} // namespace

Properties known_properties(const RawProperties& raw) {
    Properties properties;
    for (const auto& [name, value] : raw) {
        if (value) {
            properties.emplace(name, *value);
        }
    }
    return properties;
}

Connection::Connection(const Address& address)
    : address_(address), destination_(dbus::bus_name(address.name)) {
    if (sd_bus_service_name_is_valid(destination_.c_str()) <= 0) {
        throw Error(Kind::invalid_argument,
                    "\"" + address.name + "\" cannot be a daemon's name; " + instance_name_rule);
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

void Connection::append_arguments(sd_bus_message* message, const Call& call) {
    if (call.property) {
        dbus::append(message, std::string(call.interface), call.member, call.arguments.at(0));
        return;
    }
    for (const Value& argument : call.arguments) {
        std::visit([&](const auto& value) { dbus::append(message, value); }, argument);
    }
}

void Connection::send_together(const std::vector<Call>& calls) {
    const auto write = [&](sd_bus_message* message) { append_calls(message, calls); };
    exchange({{}, dbus::scene_interface, "TryBatch"}, write, [](sd_bus_message* reply) {
        const auto [refused, name, message] =
            dbus::read<std::tuple<int, std::string, std::string>>(reply);
        if (refused > 0) {
            throw Error(kind_of(name), message, refused - 1);
        }
    });
}

void Connection::post_together(const std::vector<Call>& calls) {
    const auto write = [&](sd_bus_message* message) { append_calls(message, calls); };
    exchange({{}, dbus::scene_interface, "Batch"}, write, nullptr);
}

int Connection::watch() {
    const auto on_owner = [](sd_bus_message*, void* changes, sd_bus_error*) {
        *static_cast<Changes*>(changes) = {.restarted = true};
        return 0;
    };
    const auto on_properties = [](sd_bus_message* signal, void* changes, sd_bus_error*) {
        try {
            const auto [interface, raw] =
                dbus::read<std::tuple<std::string, RawProperties>>(signal);
            for (const auto& [name, value] : known_properties(raw)) {
                static_cast<Changes*>(changes)->properties[name] = value;
            }
        } catch (const std::exception&) {
            return -EBADMSG;
        }
        return 0;
    };
    const auto on_removal = [](sd_bus_message*, void* removed, sd_bus_error*) {
        *static_cast<bool*>(removed) = true;
        return 0;
    };
    const std::string owner_rule =
        "type='signal',sender='org.freedesktop.DBus',member='NameOwnerChanged',arg0='" +
        destination_ + "'";
    if (!watching_ &&
        (sd_bus_add_match(bus_.get(), nullptr, owner_rule.c_str(), on_owner, &changes_) < 0 ||
         sd_bus_match_signal(bus_.get(), nullptr, destination_.c_str(), dbus::root_path,
                             properties_interface, "PropertiesChanged", on_properties,
                             &changes_) < 0 ||
         sd_bus_match_signal(bus_.get(), nullptr, destination_.c_str(), dbus::root_path,
                             "org.freedesktop.DBus.ObjectManager", "InterfacesRemoved", on_removal,
                             &layer_removed_) < 0)) {
        throw Error(Kind::no_daemon, "cannot listen for signals on " + bus_of(address_));
    }
    watching_ = true;
    return sd_bus_get_fd(bus_.get());
}

Changes Connection::take_changes() {
    while (sd_bus_process(bus_.get(), nullptr) > 0) {
    }
    if (sd_bus_is_open(bus_.get()) <= 0) {
        throw lost();
    }
    return std::exchange(changes_, {});
}

dbus::Message Connection::new_message(const Call& call) {
    const std::string path = dbus::object_path(call.layer);
    if (sd_bus_object_path_is_valid(path.c_str()) <= 0) {
        throw no_such_layer(call.layer);
    }
    sd_bus_message* made = nullptr;
    const int result =
        sd_bus_message_new_method_call(bus_.get(), &made, destination_.c_str(), path.c_str(),
                                       call.property ? properties_interface : call.interface,
                                       call.property ? "Set" : call.member.c_str());
    dbus::Message message(made);
    if (result == -ENOTCONN) {
        throw lost();
    }
    dbus::check(result);
    dbus::check(sd_bus_message_set_auto_start(made, address_.activate ? 1 : 0));
    return message;
}

void Connection::exchange(const Call& call, const Step& write, const Step& read_reply) try {
    const dbus::Message message = new_message(call);
    write(message.get());
    if (!read_reply) {
        // Without a cookie to fill in, sd-bus asks for no reply.
        if (sd_bus_send(bus_.get(), message.get(), nullptr) < 0 || sd_bus_flush(bus_.get()) < 0) {
            throw lost();
        }
        return;
    }
    sd_bus_error error{};
    const Handle<sd_bus_error, sd_bus_error_free> free_error(&error);
    sd_bus_message* answer = nullptr;
    const int result = sd_bus_call(bus_.get(), message.get(), 0, &error, &answer);
    const dbus::Message reply(answer);
    // sd_bus_call() queues whatever else arrives, and nobody else would ever empty that queue.
    while (sd_bus_process(bus_.get(), nullptr) > 0) {
    }
    if (result < 0) {
        throw translate(error, call.layer);
    }
    read_reply(answer);
} catch (const std::system_error& error) {
    throw Error(Kind::failed, "cannot build or read a D-Bus message: " + error.code().message());
}

Error Connection::lost() const {
    return {Kind::no_daemon, "lost the connection to " + bus_of(address_)};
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
