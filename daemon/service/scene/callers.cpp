// SPDX-License-Identifier: MIT
#include "service/scene/callers.h"

#include <set>

namespace ssd1327d {
namespace {

/// A broker never gives a unique name out twice, so an entry cannot go wrong, only out of use.
/// Forgetting all now and then is cheaper than watching every busctl leave.
constexpr std::size_t most_remembered_users = 512;

} // namespace

Caller Callers::identify(sd_bus_message* call) {
    Caller caller{.connection = sender_of(call)};
    if (const auto known = users_.find(caller.connection); known != users_.end()) {
        caller.user = known->second;
        return caller;
    }
    sd_bus_creds* found = nullptr;
    const int result = sd_bus_query_sender_creds(call, SD_BUS_CREDS_EUID, &found);
    const ssd1327::Handle<sd_bus_creds, sd_bus_creds_unref> credentials(found);
    if (uid_t user = 0; result >= 0 && sd_bus_creds_get_euid(found, &user) >= 0) {
        if (users_.size() == most_remembered_users) {
            users_.clear();
        }
        users_.emplace(caller.connection, user);
        caller.user = user;
    }
    return caller;
}

void Callers::watch_clients() {
    std::set<std::string, std::less<>> clients;
    for (const Layer& layer : scene_.layers()) {
        // A call has no sender on a connection without a broker, which ends with the service.
        if (layer.client && !layer.client->empty()) {
            clients.insert(*layer.client);
        }
    }
    std::erase_if(watched_, [&](const auto& entry) { return !clients.contains(entry.first); });
    for (const std::string& client : clients) {
        if (watched_.contains(client)) {
            continue;
        }
        sd_bus_track* made = nullptr;
        const int result = sd_bus_track_new(bus_, &made, on_left, this);
        Track track(made);
        if (result >= 0 && sd_bus_track_add_name(made, client.c_str()) >= 0) {
            watched_.emplace(client, std::move(track));
        } else {
            scene_.drop_client(client);
        }
    }
}

int Callers::on_left(sd_bus_track* track, void* self) noexcept {
    return guarded(nullptr, [&] {
        auto& callers = *static_cast<Callers*>(self);
        const auto entry = std::ranges::find(callers.watched_, track,
                                             [](const auto& each) { return each.second.get(); });
        callers.scene_.drop_client(entry->first);
        callers.watched_.erase(entry);
    });
}

} // namespace ssd1327d
