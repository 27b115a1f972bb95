// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/wiring.h>

#include <string>

namespace ssd1327::ctl {

/// A table of what to connect each of the module's pins to, with the pin numbers of a Raspberry
/// Pi's 40-pin header where they are known.
std::string pinout(const ssd1327::Wiring& wiring);

} // namespace ssd1327::ctl
