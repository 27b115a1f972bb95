// SPDX-License-Identifier: MIT
#include "hardware/pinout.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/hardware/pi_header.h"
#include "common/hardware/wiring_spelling.h"

namespace ssd1327::ctl {
namespace {

struct BusPins {
    std::string_view device;
    std::string_view data;
    std::string_view clock;
    std::string_view select;
};

constexpr std::array<BusPins, 7> raspberry_pi_buses = {{
    {"/dev/spidev0.0", "GPIO10", "GPIO11", "GPIO8"},
    {"/dev/spidev0.1", "GPIO10", "GPIO11", "GPIO7"},
    {"/dev/spidev1.0", "GPIO20", "GPIO21", "GPIO18"},
    {"/dev/spidev1.1", "GPIO20", "GPIO21", "GPIO17"},
    {"/dev/spidev1.2", "GPIO20", "GPIO21", "GPIO16"},
    {"/dev/i2c-0", "GPIO0", "GPIO1"},
    {"/dev/i2c-1", "GPIO2", "GPIO3"},
}};

std::string header_pin(std::string_view line) {
    line.remove_prefix(line.starts_with('!') ? 1 : 0);
    if (const auto gpio = ssd1327::gpio_number(line);
        gpio && *gpio < ssd1327::pi_header_pins.size()) {
        return std::to_string(ssd1327::pi_header_pins[*gpio]);
    }
    return line == "3.3 V" ? "1 or 17" : line == "GND" ? "6, 9 or 14" : "-";
}

/// A pin with no line is tied to `otherwise`; with neither, it is left out.
std::string pin_row(std::string_view pin, std::string_view line, std::string_view otherwise = {}) {
    line = line.empty() ? otherwise : line;
    return line.empty() ? "" : fmt::format("  {:18}{:22}{}\n", pin, line, header_pin(line));
}

std::string serial_rows(const ssd1327::Wiring& wiring) {
    const auto* known = std::ranges::find(raspberry_pi_buses, wiring.device, &BusPins::device);
    const BusPins pins = known != raspberry_pi_buses.end() ? *known : BusPins{};
    if (wiring.bus == ssd1327::Bus::i2c) {
        // D/C is also the address's lowest bit.
        return pin_row("SDA (DIN)", pins.data, "the bus's SDA") +
               pin_row("SCL (CLK)", pins.clock, "the bus's SCL") + pin_row("CS, if any", "GND") +
               pin_row("DC (SA0), if any", wiring.address.value_or(0) % 2 == 1 ? "3.3 V" : "GND");
    }
    return pin_row("DIN (MOSI, D1)", pins.data, "the bus's MOSI") +
           pin_row("CLK (SCK, D0)", pins.clock, "the bus's SCLK") +
           pin_row("CS", pins.select, "the bus's CS") +
           pin_row("DC", wiring.bus == ssd1327::Bus::spi ? wiring.lines.dc : "", "GND");
}

std::string parallel_rows(const ssd1327::Wiring& wiring) {
    const ssd1327::Lines& lines = wiring.lines;
    std::string rows;
    for (std::size_t bit = 0; bit < lines.data.size(); ++bit) {
        rows += pin_row(fmt::format("D{}", bit), lines.data[bit]);
    }
    rows += wiring.bus == ssd1327::Bus::parallel_8080
                ? pin_row("WR", lines.wr) + pin_row("RD", lines.rd, "3.3 V")
                : pin_row("R/W", lines.wr, "GND") + pin_row("E", lines.rd);
    return rows + pin_row("CS", lines.cs, "GND") + pin_row("DC", lines.dc);
}

} // namespace

std::string pinout(const ssd1327::Wiring& wiring) {
    const ssd1327::Lines& lines = wiring.lines;
    return fmt::format("  {:18}{:22}{}\n", "Module", "Connect to", "Raspberry Pi header pin") +
           pin_row("Logic supply", "3.3 V") + pin_row("GND", "GND") +
           (wiring.device.empty() ? parallel_rows(wiring) : serial_rows(wiring)) +
           pin_row(lines.reset.empty() ? "RST, if any" : "RST", lines.reset, "3.3 V") +
           pin_row("VCI switch", lines.vci) + pin_row("VCC switch", lines.vcc);
}

} // namespace ssd1327::ctl
