// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include <ssd1327/panel.h>

#include "controller/family.h"
#include "transport/command_buffer.h"

/// One function per command. Each appends its bytes to a buffer, and assumes that its
/// arguments were validated and that the controller has the command.
namespace ssd1327::command {

/// docs/commands.md says which controller has which.
enum class Opcode : std::uint8_t {
    column_address = 0x15,
    scroll_right = 0x26,
    scroll_left = 0x27,
    stop_scroll = 0x2E,
    start_scroll = 0x2F,
    row_address = 0x75,
    contrast = 0x81,
    quarter_current = 0x84,
    half_current = 0x85,
    full_current = 0x86,
    remap = 0xA0,
    start_line = 0xA1,
    display_offset = 0xA2,
    mode_normal = 0xA4,
    mode_all_on = 0xA5,
    mode_all_off = 0xA6,
    mode_inverse = 0xA7,
    multiplex_ratio = 0xA8,
    regulator = 0xAB,
    master_configuration = 0xAD,
    display_off = 0xAE,
    display_on = 0xAF,
    compensation = 0xB0,
    phase_lengths = 0xB1,
    row_period = 0xB2,
    clock = 0xB3,
    compensation_level = 0xB4,
    gpio = 0xB5,
    second_precharge = 0xB6,
    gray_table = 0xB8,
    linear_gray_table = 0xB9,
    nop_ssd1327 = 0xBB,
    precharge_voltage = 0xBC,
    vcomh = 0xBE,
    segment_low_voltage = 0xBF,
    dc_dc_bias = 0xCF,
    function_selection = 0xD5,
    nop = 0xE3,
    lock = 0xFD,
};

/// Parameters are sent as command bytes too.
template <typename... Bytes>
void put(CommandBuffer& buffer, Bytes... bytes) {
    buffer.command({static_cast<std::uint8_t>(bytes)...});
}

constexpr int nibbles(int high, int low) {
    return high << 4 | low;
}

constexpr int bit(int position, bool set) {
    return set ? 1 << position : 0;
}

constexpr std::uint8_t swapped_nibbles(std::uint8_t pair) {
    return static_cast<std::uint8_t>(pair << 4 | pair >> 4);
}

// Every controller.

inline void display(CommandBuffer& buffer, bool on) {
    put(buffer, on ? Opcode::display_on : Opcode::display_off);
}

// The SSD1327's family.

/// The chip takes the first and the last address, both inclusive.
inline void range(CommandBuffer& buffer, Opcode opcode, Range addresses) {
    put(buffer, opcode, addresses.begin, addresses.end - 1);
}

inline void column_address(CommandBuffer& buffer, Range columns) {
    range(buffer, Opcode::column_address, columns);
}

inline void row_address(CommandBuffer& buffer, Range rows) {
    range(buffer, Opcode::row_address, rows);
}

inline void remap(CommandBuffer& buffer, int bits) {
    put(buffer, Opcode::remap, bits);
}

inline void start_line(CommandBuffer& buffer, int line) {
    put(buffer, Opcode::start_line, line);
}

inline void mode(CommandBuffer& buffer, Mode mode) {
    constexpr std::array by_mode{Opcode::mode_normal, Opcode::mode_inverse, Opcode::mode_all_on,
                                 Opcode::mode_all_off};
    put(buffer, by_mode.at(static_cast<std::size_t>(mode)));
}

inline void contrast(CommandBuffer& buffer, int step) {
    put(buffer, Opcode::contrast, step);
}

/// As a ControllerSpec takes it, for a chip with 256 steps.
inline void eight_bit_contrast(CommandBuffer& buffer, const Profile& /*profile*/, int step) {
    contrast(buffer, step);
}

inline void display_offset(CommandBuffer& buffer, int rows) {
    put(buffer, Opcode::display_offset, rows);
}

inline void multiplex_ratio(CommandBuffer& buffer, int rows) {
    put(buffer, Opcode::multiplex_ratio, rows - 1);
}

inline void phase_lengths(CommandBuffer& buffer, int phase1, int phase2) {
    put(buffer, Opcode::phase_lengths, nibbles(phase2, phase1));
}

inline void clock(CommandBuffer& buffer, int divider, int oscillator) {
    put(buffer, Opcode::clock, nibbles(oscillator, divider - 1));
}

inline void nops(CommandBuffer& buffer, Opcode nop, int count) {
    std::ranges::fill(buffer.extend(CommandBuffer::Kind::command, static_cast<std::size_t>(count)),
                      static_cast<std::uint8_t>(nop));
}

// SSD1327, SSD0323 and SSD1362.

inline void precharge_voltage(CommandBuffer& buffer, int level) {
    put(buffer, Opcode::precharge_voltage, level);
}

inline void vcomh(CommandBuffer& buffer, int level) {
    put(buffer, Opcode::vcomh, level);
}

// SSD1327. The SSD1322 and SSD1362 share some of this.

enum class GpioState { floating = 0, input = 1, low = 2, high = 3 };

inline GpioState gpio_state(const Profile& profile, bool display_on) {
    switch (profile.chip_gpio.value_or(ChipGpio::low)) {
    case ChipGpio::floating:
        return GpioState::floating;
    case ChipGpio::input:
        return GpioState::input;
    case ChipGpio::high:
        return GpioState::high;
    case ChipGpio::supply:
        return display_on ? GpioState::high : GpioState::low;
    case ChipGpio::low:
        break;
    }
    return GpioState::low;
}

/// For a chip with two GPIO pins. The profile sets the first, and the second stays low.
inline int two_gpio_states(const Profile& profile, bool display_on) {
    return static_cast<int>(GpioState::low) << 2 |
           static_cast<int>(gpio_state(profile, display_on));
}

/// Frames between two steps of a scroll. The chip takes the index.
inline constexpr std::array scroll_intervals{6, 32, 64, 256, 3, 4, 5, 2};

/// A scroll as the chip sees it. `right` is the datasheet's name of the command.
struct RamScroll {
    bool right = false;
    Range rows;
    Range columns;
    int frames_per_step = 0; ///< One of scroll_intervals.

    friend bool operator==(const RamScroll&, const RamScroll&) = default;
};

constexpr int lock_parameter(bool locked) {
    constexpr int fixed_bits = 0x12;
    return fixed_bits | bit(2, locked);
}

inline void lock(CommandBuffer& buffer, bool locked) {
    put(buffer, Opcode::lock, lock_parameter(locked));
}

inline void regulator(CommandBuffer& buffer, bool on) {
    put(buffer, Opcode::regulator, bit(0, on));
}

inline void gpio(CommandBuffer& buffer, GpioState state) {
    put(buffer, Opcode::gpio, state);
}

inline void function_selection(CommandBuffer& buffer, bool second_precharge, bool external_vsl) {
    constexpr int fixed_bits = 0x60;
    put(buffer, Opcode::function_selection,
        fixed_bits | bit(1, second_precharge) | bit(0, external_vsl));
}

inline void second_precharge(CommandBuffer& buffer, int clocks) {
    put(buffer, Opcode::second_precharge, clocks);
}

inline void gray_table(CommandBuffer& buffer, const GrayTable& table) {
    put(buffer, Opcode::gray_table);
    for (const int width : table) {
        put(buffer, width);
    }
}

inline void linear_gray_table(CommandBuffer& buffer) {
    put(buffer, Opcode::linear_gray_table);
}

/// Sets up the scroll and starts it. No scroll may be running.
inline void start_scroll(CommandBuffer& buffer, const RamScroll& scroll) {
    constexpr int dummy = 0;
    const auto interval =
        std::ranges::find(scroll_intervals, scroll.frames_per_step) - scroll_intervals.begin();
    put(buffer, scroll.right ? Opcode::scroll_right : Opcode::scroll_left, dummy, scroll.rows.begin,
        interval, scroll.rows.end - 1, scroll.columns.begin, scroll.columns.end - 1, dummy);
    put(buffer, Opcode::start_scroll);
}

/// RAM must be rewritten afterwards, if a scroll was running.
inline void stop_scroll(CommandBuffer& buffer) {
    put(buffer, Opcode::stop_scroll);
}

// SSD1328 and SSD0323.

inline void current_range(CommandBuffer& buffer, CurrentRange range) {
    constexpr std::array by_range{Opcode::quarter_current, Opcode::half_current,
                                  Opcode::full_current};
    put(buffer, by_range.at(static_cast<std::size_t>(range)));
}

inline void master_configuration(CommandBuffer& buffer, bool dc_dc, bool internal_vcomh) {
    put(buffer, Opcode::master_configuration, bit(1, internal_vcomh) | bit(0, dc_dc));
}

inline void row_period(CommandBuffer& buffer, int clocks) {
    put(buffer, Opcode::row_period, clocks);
}

inline void packed_gray_table(CommandBuffer& buffer, const GrayTable& table) {
    // Level 1 is its width. Each further level is its step from the one before, minus one. They go
    // in pairs, the lower level in the low nibble.
    const auto rise = [&](std::size_t i) { return table[i] - table[i - 1] - 1; };
    put(buffer, Opcode::gray_table, table[0]);
    for (std::size_t i = 1; i < table.size(); i += 2) {
        put(buffer, nibbles(rise(i + 1), rise(i)));
    }
}

// SSD0323.

inline void compensation(CommandBuffer& buffer, bool on) {
    constexpr int fixed_bits = 0x08;
    put(buffer, Opcode::compensation, fixed_bits | bit(5, on));
}

inline void compensation_level(CommandBuffer& buffer, int level) {
    put(buffer, Opcode::compensation_level, level);
}

inline void segment_low_voltage(CommandBuffer& buffer, int level) {
    put(buffer, Opcode::segment_low_voltage, level);
}

inline void dc_dc_bias(CommandBuffer& buffer, bool low) {
    constexpr int fixed_bits = 0x70;
    put(buffer, Opcode::dc_dc_bias, fixed_bits | bit(7, !low));
}

/// In the status byte.
inline constexpr std::uint8_t status_display_off = 0x40;

} // namespace ssd1327::command
