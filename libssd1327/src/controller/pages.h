// SPDX-License-Identifier: MIT
// The family of the SSD1306: a pixel is one bit, a byte is eight rows of one column, and a row
// address is a page of such bytes. Parameters go as commands.
#pragma once

#include <array>
#include <cstdint>

#include <ssd1327/panel.h>

#include "controller/family.h"

namespace ssd1327::pages {

enum class Opcode : std::uint8_t {
    column_low = 0x00,
    column_high = 0x10,
    addressing_mode = 0x20,
    column_address = 0x21,
    page_address = 0x22,
    pump_voltage = 0x30,
    start_line = 0x40,
    charge_pump = 0x8D,
    segment_remap = 0xA0,
    scroll_area = 0xA3,
    all_on = 0xA4,
    inverse = 0xA6,
    converter = 0xAD,
    page = 0xB0,
    scan_direction = 0xC0,
    display_offset = 0xD3,
    clock = 0xD5,
    phase_lengths = 0xD9,
    com_pins = 0xDA,
    vcomh = 0xDB,
    gpio = 0xDC,
};

inline constexpr int ram_rows = 64;
inline constexpr int reset_phase = 2;
inline constexpr std::array buses{Bus::spi, Bus::spi_3wire, Bus::i2c, Bus::parallel_8080,
                                  Bus::parallel_6800};

/// 128 columns, in the horizontal addressing mode.
extern const Family with_windows;

/// 132 columns, written one page at a time.
extern const Family without_windows;

/// For a command that has its value in the opcode's low bits.
void put_with(CommandBuffer& buffer, Opcode opcode, int value);

/// The mapping of RAM to the glass, the clock and the phases.
void write_scan(CommandBuffer& buffer, const Profile& profile, int reset_oscillator);

/// Any but Mode::all_off.
void write_mode(CommandBuffer& buffer, Mode mode);

} // namespace ssd1327::pages
