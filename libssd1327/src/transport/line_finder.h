// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <ssd1327/wiring.h>

#include "transport/device_node.h"
#include "transport/gpio_chip.h"
#include "wire/wire.h"

namespace ssd1327 {

inline constexpr NodeFamily gpio_nodes{
    "GPIO", "gpiochip", "gpio",
    "Load the GPIO controller's driver, or pass /dev/gpiochip* into the container"};

/// One of the module's pins, and the line that the wiring gives for it.
struct WiredPin {
    Pins pin = 0;
    std::string field; ///< Its member of Lines.
    std::string line;  ///< Without the "!".
    bool inverted = false;

    /// "the dc line GPIO25"
    std::string describe() const;
};

/// Leaves out a dc line that the bus has no use for.
std::vector<WiredPin> wired_pins(const Wiring& wiring);

struct FoundLine {
    std::string chip_path;
    std::string chip_label;
    unsigned offset = 0;
    GpioLineInfo info;
};

/// Finds lines among the GPIO chips that the machine had when it was made. Requests none.
class LineFinder {
public:
    LineFinder();

    /// Throws DeviceError if there is no such line, or more than one, or if an earlier call found
    /// it for another pin.
    FoundLine find(const WiredPin& pin);

private:
    std::vector<FoundLine> matches(const std::string& text) const;
    std::string explain_unknown(const WiredPin& pin) const;

    std::vector<GpioChipInfo> chips_;
    std::optional<Fault> closed_chip_; ///< The first that could not be read.
    std::vector<std::pair<WiredPin, FoundLine>> taken_;
};

/// For a line that is in use: names its consumer.
std::string explain_busy(const WiredPin& pin, const GpioLineInfo& line);

} // namespace ssd1327
