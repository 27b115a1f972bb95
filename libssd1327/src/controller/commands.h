// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include <ssd1327/panel.h>

#include "controller/addressing.h"
#include "transport/batch.h"

/// One function a command. Each appends its bytes to a batch, and takes for granted that its
/// arguments were validated and that the controller has the command.
namespace ssd1327::command {

/// All but those of addressing.h. docs/commands.md says which controller has which.
enum class Opcode : std::uint8_t {
    scroll_right = 0x26,
    scroll_left = 0x27,
    stop_scroll = 0x2E,
    start_scroll = 0x2F,
    contrast = 0x81,
    quarter_current = 0x84,
    half_current = 0x85,
    full_current = 0x86,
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

/// Parameters travel as command bytes too.
template <typename... Bytes>
void put(Batch& batch, Bytes... bytes) {
    batch.command({static_cast<std::uint8_t>(bytes)...});
}

constexpr int nibbles(int high, int low) {
    return high << 4 | low;
}

constexpr int bit(int position, bool set) {
    return set ? 1 << position : 0;
}

// Every controller.

inline void display(Batch& batch, bool on) {
    put(batch, on ? Opcode::display_on : Opcode::display_off);
}

inline void mode(Batch& batch, Mode mode) {
    constexpr std::array by_mode{Opcode::mode_normal, Opcode::mode_inverse, Opcode::mode_all_on,
                                 Opcode::mode_all_off};
    put(batch, by_mode.at(static_cast<std::size_t>(mode)));
}

inline void contrast(Batch& batch, int step) {
    put(batch, Opcode::contrast, step);
}

inline void display_offset(Batch& batch, int rows) {
    put(batch, Opcode::display_offset, rows);
}

inline void multiplex_ratio(Batch& batch, int rows) {
    put(batch, Opcode::multiplex_ratio, rows - 1);
}

inline void phase_lengths(Batch& batch, int phase1, int phase2) {
    put(batch, Opcode::phase_lengths, nibbles(phase2, phase1));
}

inline void clock(Batch& batch, int divider, int oscillator) {
    put(batch, Opcode::clock, nibbles(oscillator, divider - 1));
}

inline void nops(Batch& batch, Opcode nop, int count) {
    std::ranges::fill(batch.extend(Batch::Kind::command, static_cast<std::size_t>(count)),
                      static_cast<std::uint8_t>(nop));
}

// SSD1327 and SSD0323.

inline void precharge_voltage(Batch& batch, int level) {
    put(batch, Opcode::precharge_voltage, level);
}

inline void vcomh(Batch& batch, int level) {
    put(batch, Opcode::vcomh, level);
}

// SSD1327.

enum class GpioState { floating = 0, input = 1, low = 2, high = 3 };

/// Frames between two steps of a scroll. The chip takes the index.
inline constexpr std::array scroll_intervals{6, 32, 64, 256, 3, 4, 5, 2};

/// A scroll as the chip sees it: right is toward higher column addresses.
struct RamScroll {
    bool right = false;
    Range rows;
    Range columns;
    int frames_per_step = 0; ///< One of scroll_intervals.

    friend bool operator==(const RamScroll&, const RamScroll&) = default;
};

inline void lock(Batch& batch, bool locked) {
    constexpr int fixed_bits = 0x12;
    put(batch, Opcode::lock, fixed_bits | bit(2, locked));
}

inline void regulator(Batch& batch, bool on) {
    put(batch, Opcode::regulator, bit(0, on));
}

inline void gpio(Batch& batch, GpioState state) {
    put(batch, Opcode::gpio, state);
}

inline void function_selection(Batch& batch, bool second_precharge, bool external_vsl) {
    constexpr int fixed_bits = 0x60;
    put(batch, Opcode::function_selection,
        fixed_bits | bit(1, second_precharge) | bit(0, external_vsl));
}

inline void second_precharge(Batch& batch, int clocks) {
    put(batch, Opcode::second_precharge, clocks);
}

inline void gray_table(Batch& batch, const GrayTable& table) {
    put(batch, Opcode::gray_table);
    for (const int width : table) {
        put(batch, width);
    }
}

inline void linear_gray_table(Batch& batch) {
    put(batch, Opcode::linear_gray_table);
}

/// Sets the scroll up and starts it. None may be running.
inline void start_scroll(Batch& batch, const RamScroll& scroll) {
    constexpr int dummy = 0;
    const auto interval =
        std::ranges::find(scroll_intervals, scroll.frames_per_step) - scroll_intervals.begin();
    put(batch, scroll.right ? Opcode::scroll_right : Opcode::scroll_left, dummy, scroll.rows.begin,
        interval, scroll.rows.end - 1, scroll.columns.begin, scroll.columns.end - 1, dummy);
    put(batch, Opcode::start_scroll);
}

/// RAM must be rewritten afterwards, if a scroll was running.
inline void stop_scroll(Batch& batch) {
    put(batch, Opcode::stop_scroll);
}

// SSD1328 and SSD0323.

inline void current_range(Batch& batch, CurrentRange range) {
    constexpr std::array by_range{Opcode::quarter_current, Opcode::half_current,
                                  Opcode::full_current};
    put(batch, by_range.at(static_cast<std::size_t>(range)));
}

inline void master_configuration(Batch& batch, bool dc_dc, bool internal_vcomh) {
    put(batch, Opcode::master_configuration, bit(1, internal_vcomh) | bit(0, dc_dc));
}

inline void row_period(Batch& batch, int clocks) {
    put(batch, Opcode::row_period, clocks);
}

inline void packed_gray_table(Batch& batch, const GrayTable& table) {
    // Level 1 is its width. Each further level is its rise over the one before, less one; they go
    // in pairs, the lower level in the low nibble.
    const auto rise = [&](std::size_t i) { return table[i] - table[i - 1] - 1; };
    put(batch, Opcode::gray_table, table[0]);
    for (std::size_t i = 1; i < table.size(); i += 2) {
        put(batch, nibbles(rise(i + 1), rise(i)));
    }
}

// SSD0323.

inline void compensation(Batch& batch, bool on) {
    constexpr int fixed_bits = 0x08;
    put(batch, Opcode::compensation, fixed_bits | bit(5, on));
}

inline void compensation_level(Batch& batch, int level) {
    put(batch, Opcode::compensation_level, level);
}

inline void segment_low_voltage(Batch& batch, int level) {
    put(batch, Opcode::segment_low_voltage, level);
}

inline void dc_dc_bias(Batch& batch, bool low) {
    constexpr int fixed_bits = 0x70;
    put(batch, Opcode::dc_dc_bias, fixed_bits | bit(7, !low));
}

/// In the status byte.
inline constexpr std::uint8_t status_display_off = 0x40;

} // namespace ssd1327::command
