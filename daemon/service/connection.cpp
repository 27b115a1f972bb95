// SPDX-License-Identifier: MIT
#include "service/connection.h"

#include <cerrno>
#include <cstring>
#include <stdexcept>

#include <fmt/core.h>

namespace ssd1327d {

BusHandle connect(bool session) {
    sd_bus* bus = nullptr;
    const int result = session ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus);
    if (result < 0) {
        throw std::runtime_error(
            fmt::format("Cannot connect to the {} bus: {}; {}", session ? "session" : "system",
                        std::strerror(-result),
                        session ? "set DBUS_SESSION_BUS_ADDRESS, or run under dbus-run-session"
                                : "start dbus.service, or use --session"));
    }
    return BusHandle(bus);
}

void take_name(sd_bus* bus, const std::string& instance) {
    const std::string name = dbus::bus_name(instance);
    if (!instance.empty()) {
        // dbus-broker has no policy rule for a prefix of names, but both brokers apply the rules
        // for a name to those who queue for it. Without that policy the request may fail,
        // which is harmless.
        sd_bus_request_name(bus, "io.ssd1327.Instances", SD_BUS_NAME_QUEUE);
    }
    const int result = sd_bus_request_name(bus, name.c_str(), 0);
    if (result == -EEXIST) {
        throw std::runtime_error(fmt::format(
            "Another ssd1327d owns {}; stop it, or give this one a name with --name", name));
    }
    if (result == -EACCES || result == -EPERM) {
        throw std::runtime_error(
            fmt::format("The bus policy does not let this user own {}; install the package and use "
                        "'systemctl start ssd1327d', or try things out with --session",
                        name));
    }
    check(result, "Cannot take the bus name");
}

} // namespace ssd1327d
