// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/profile.h>

#include "wire/wire.h"

namespace ssd1327::test {

enum class I2cAdapter { full, smbus_block, smbus_byte };

/// A machine and the module on it. The defaults are those of a Raspberry Pi 4.
struct BoardSpec {
    Bus bus = Bus::spi;
    Pins controls = pin::reset; ///< Those of reset, vci and vcc that have a line.
    Pins tied = 0;              ///< Those of a parallel bus's cs, wr and rd that have none.
    Pins inverted = 0;          ///< Those behind an inverter.
    Pins on_expander = 0;       ///< Those on a second GPIO chip, whose lines have no names.
    bool keeps_outputs = true;  ///< A Pi's kernel leaves a freed line driven; mainline does not.

    int spi_bufsiz = 4096;
    int spi_alignment = 128;  ///< What spidev rounds a transfer up to: 128 on arm64.
    int spi_max_transfer = 0; ///< The controller's own limit, if any.

    int i2c_address = 0;                        ///< The module's; 0 for its profile's.
    bool i2c_deaf_after_repeated_start = false; ///< The module then gives no acknowledge.
    int i2c_hz = 400'000;
    bool i2c_hz_in_device_tree = true;
    I2cAdapter i2c_adapter = I2cAdapter::full;
    int i2c_max_messages = 0; ///< Quirks of the adapter, if any.
    int i2c_max_length = 0;
    bool i2c_no_zero_length = false;

    bool paced = false; ///< Serial transfers take as long as they would on the wires.

    bool parallel() const { return bus == Bus::parallel_8080 || bus == Bus::parallel_6800; }
};

/// The device nodes: /dev/spidev0.0, /dev/i2c-1, /dev/gpiochip0 and /dev/gpiochip1.
enum class Node { spi, i2c, gpio, expander };

} // namespace ssd1327::test
