// SPDX-License-Identifier: MIT
#pragma once

#include "service/interface.h"

namespace ssd1327d {

/// org.freedesktop.LogControl1, which `systemctl service-log-level` talks to.
class LogControl {
public:
    explicit LogControl(sd_bus* bus);

private:
    Interface interface_;
};

} // namespace ssd1327d
