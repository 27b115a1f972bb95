// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/wiring.h>

#include <string>

#include "cli/verb.h"

namespace ssd1327::ctl {

struct Installation {
    ssd1327::Profile profile;
    ssd1327::Wiring wiring;
};

/// setup's flags for the single GPIO lines.
Parameters line_flags();

/// A valid module and wiring from setup's flags. If the profile or the bus is missing and there is
/// a terminal, it asks for the missing values; otherwise it takes the usual Raspberry Pi wiring.
/// Throws a usage Failure.
Installation choose_installation(const Arguments& flags);

/// Asks at the terminal; without one, the answer is no.
bool confirmed(const std::string& question);

} // namespace ssd1327::ctl
