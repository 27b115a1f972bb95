// SPDX-License-Identifier: MIT
#include "service/users.h"

#include <cerrno>

#include "base/no_lingering.h"

namespace ssd1327d {
namespace {

/// A broker never gives a unique name out twice, so an entry never becomes wrong, only unused.
/// Clearing the cache now and then is cheaper than watching every busctl leave.
constexpr std::size_t most_remembered_users = 512;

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

} // namespace

std::optional<uid_t> Users::of(sd_bus_message* call) {
    const std::string connection = sender_of(call);
    auto known = by_connection_.find(connection);
    if (known == by_connection_.end()) {
        if (by_connection_.size() == most_remembered_users) {
            by_connection_.clear();
        }
        known = by_connection_.emplace(connection, look_up_user(call)).first;
    }
    return known->second;
}

} // namespace ssd1327d
