// SPDX-License-Identifier: MIT
#include "sim/hookup.h"

namespace ssd1327 {

Hookup hookup_of(const Wiring& wiring) {
    if (wiring.bus == Bus::sim) {
        return {.bus = Bus::sim, .controls = pin::reset | pin::vci | pin::vcc};
    }
    const auto wired = [](const std::string& line, Pins pin) { return line.empty() ? 0 : pin; };
    const Lines& lines = wiring.lines;
    return {.bus = wiring.bus,
            .controls = static_cast<Pins>(wired(lines.reset, pin::reset) |
                                          wired(lines.vci, pin::vci) | wired(lines.vcc, pin::vcc)),
            .i2c_address = wiring.address,
            .cold = false};
}

} // namespace ssd1327
