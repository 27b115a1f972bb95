// SPDX-License-Identifier: MIT
#pragma once

#include <sys/types.h>

#include <map>
#include <optional>
#include <string>

#include "service/bus.h"

namespace ssd1327d {

/// Finds out which user is behind a call.
class Users {
public:
    /// Empty if the caller has left the bus. Asks the broker, and waits for it, the first time that
    /// a connection is seen.
    std::optional<uid_t> of(sd_bus_message* call);

private:
    std::map<std::string, std::optional<uid_t>> by_connection_;
};

} // namespace ssd1327d
