// SPDX-License-Identifier: MIT
#include "service/scene/callers.h"

#include "base/no_lingering.h"

namespace ssd1327d {
namespace {

constexpr const char* broker = "org.freedesktop.DBus";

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
    return {users_.of(call.message), sender_of(call.message)};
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
