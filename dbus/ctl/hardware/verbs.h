// SPDX-License-Identifier: MIT
#pragma once

#include "cli/verb.h"

namespace ssd1327ctl {

/// The verbs for bringing a panel up, most of which work with the daemon down.
Verbs hardware_verbs();

} // namespace ssd1327ctl
