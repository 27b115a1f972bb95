// SPDX-License-Identifier: MIT
#include "service/scene/callers.h"

#include <cerrno>

#include "base/no_lingering.h"

namespace ssd1327d {
namespace {

constexpr const char* broker = "org.freedesktop.DBus";

/// A broker never gives a unique name out twice, so an entry never becomes wrong, only unused.
/// Clearing the cache now and then is cheaper than watching every busctl leave.
constexpr std::size_t most_remembered_users = 512;

/// Empty if the caller has left the bus.
std::optional<uid_t> look_up_user(sd_bus_message* call) {
    const Uninterrupted uninterrupted;
    sd_bus_creds* found = nullptr;
    const int result = sd_bus_query_sender_creds(call, SD_BUS_CREDS_EUID, &found);
    const ssd1327::Handle<sd_bus_creds, sd_bus_creds_unref> credentials(found);
    if (result == -ENXIO) {
        return std::nullopt;
    }
    check(result, "cannot ask the bus who is calling");
    uid_t user = 0;
    check(sd_bus_creds_get_euid(found, &user), "the bus does not tell who is calling");
    return user;
}

bool has_left(sd_bus* bus, const std::string& connection) {
    const Uninterrupted uninterrupted;
    sd_bus_error error{};
    const ssd1327::Handle<sd_bus_error, sd_bus_error_free> free_error(&error);
    sd_bus_call_method(bus, broker, "/org/freedesktop/DBus", broker, "GetNameOwner", &error,
                       nullptr, "s", connection.c_str());
    return sd_bus_error_has_name(&error, SD_BUS_ERROR_NAME_HAS_NO_OWNER) > 0;
}

} // namespace

Caller Callers::identify(const Call& call) {
    const std::string connection = sender_of(call.message);
    auto known = users_.find(connection);
    if (known == users_.end()) {
        if (users_.size() == most_remembered_users) {
            users_.clear();
        }
        known = users_.emplace(connection, look_up_user(call.message)).first;
    }
    return {known->second, connection};
}

void Callers::watch_clients() {
    std::set<std::string> clients;
    for (const Layer& layer : scene_.layers()) {
        // A call has no sender on a connection without a broker, which ends with the service.
        if (layer.client && !layer.client->empty()) {
            clients.insert(*layer.client);
        }
    }
    if (clients.empty()) {
        departures_.reset();
    } else if (!departures_) {
        const Uninterrupted uninterrupted;
        departures_ =
            make_slot(sd_bus_add_match, bus_,
                      "type='signal',sender='org.freedesktop.DBus',"
                      "interface='org.freedesktop.DBus',member='NameOwnerChanged',arg2=''",
                      handler<Callers, &Callers::on_departure>, this);
    }
    std::erase_if(clients, [this](const std::string& client) {
        // It may have left before the match was added, or while its call waited in the backlog.
        const bool gone = !watched_.contains(client) && has_left(bus_, client);
        if (gone) {
            scene_.drop_client(client);
        }
        return gone;
    });
    watched_ = std::move(clients);
}

void Callers::on_departure(sd_bus_message* signal) {
    // Anyone can address such a signal to us, and sd-bus does not check this sender against the
    // match. The broker fills the sender in, so it cannot be forged.
    if (std::string_view(sender_of(signal)) == broker) {
        scene_.drop_client(dbus::read<std::string_view>(signal));
    }
}

} // namespace ssd1327d
