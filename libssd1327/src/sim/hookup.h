// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <optional>

#include <ssd1327/wiring.h>

#include "wire/wire.h"

namespace ssd1327 {

/// How a simulated module is connected, and its state at the start.
struct Hookup {
    Bus bus = Bus::spi; ///< Bus::sim counts as Bus::spi.

    /// Which of pin::reset, pin::vci and pin::vcc the host controls; the rest are always high.
    Pins controls = 0;

    std::optional<int> i2c_address; ///< By default the profile's.

    /// Cold: the controlled supplies are off and the chip is fresh. Otherwise its history is
    /// unknown, and rules that depend on it apply only after the first reset.
    bool cold = true;

    std::uint32_t seed = 1; ///< For the noise in RAM.
};

/// Only the simulator behind Bus::sim is known to start cold.
Hookup hookup_of(const Wiring& wiring);

} // namespace ssd1327
