// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "service/bus.h"

namespace ssd1327d {

/// Connects to the session bus or the system bus. Throws, saying what to do.
BusHandle connect(bool session);

/// Takes io.ssd1327.Display1, or io.ssd1327.Display1.INSTANCE. Throws, saying what to do.
void take_name(sd_bus* bus, const std::string& instance);

} // namespace ssd1327d
