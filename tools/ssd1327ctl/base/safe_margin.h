// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

namespace ssd1327ctl {

/// The pixels to leave free at each edge of the root canvas, so that neither the pixel shift nor
/// the rim of a round panel cuts anything off.
int safe_margin(ssd1327::client::Display& display);

} // namespace ssd1327ctl
