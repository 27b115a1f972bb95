// SPDX-License-Identifier: MIT
#include "hardware/verbs.h"

namespace ssd1327ctl {

Verbs hardware_verbs() {
    return {};
}

} // namespace ssd1327ctl
