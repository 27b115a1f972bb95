// SPDX-License-Identifier: MIT
#pragma once

#include "service/bus.h"

namespace ssd1327d {

/// org.freedesktop.LogControl1, which `systemctl service-log-level` talks to.
class LogControl {
public:
    explicit LogControl(sd_bus* bus);

private:
    void get_level(sd_bus_message* reply);
    void set_level(sd_bus_message* value);
    void get_target(sd_bus_message* reply);
    void set_target(sd_bus_message* value);
    void get_identifier(sd_bus_message* reply);

    SlotHandle object_;
};

} // namespace ssd1327d
