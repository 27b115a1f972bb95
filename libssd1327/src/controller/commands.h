// SPDX-License-Identifier: MIT
#pragma once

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

// Every controller.

void display(Batch& batch, bool on);
void mode(Batch& batch, Mode mode);
void contrast(Batch& batch, int step);
void display_offset(Batch& batch, int rows);
void multiplex_ratio(Batch& batch, int rows);
void phase_lengths(Batch& batch, int phase1, int phase2);
void clock(Batch& batch, int divider, int oscillator);
void nops(Batch& batch, Opcode nop, int count);

// SSD1327 and SSD0323.

void precharge_voltage(Batch& batch, int level);
void vcomh(Batch& batch, int level);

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

void lock(Batch& batch, bool locked);
void regulator(Batch& batch, bool on);
void gpio(Batch& batch, GpioState state);
void function_selection(Batch& batch, bool second_precharge, bool external_vsl);
void second_precharge(Batch& batch, int clocks);
void gray_table(Batch& batch, const GrayTable& table);
void linear_gray_table(Batch& batch);

/// Sets the scroll up and starts it. None may be running.
void start_scroll(Batch& batch, const RamScroll& scroll);

/// RAM must be rewritten afterwards, if a scroll was running.
void stop_scroll(Batch& batch);

// SSD1328 and SSD0323.

void current_range(Batch& batch, CurrentRange range);
void master_configuration(Batch& batch, bool dc_dc, bool internal_vcomh);
void row_period(Batch& batch, int clocks);
void packed_gray_table(Batch& batch, const GrayTable& table);

// SSD0323.

void compensation(Batch& batch, bool on);
void compensation_level(Batch& batch, int level);
void segment_low_voltage(Batch& batch, int level);
void dc_dc_bias(Batch& batch, bool low);

/// In the status byte.
inline constexpr std::uint8_t status_display_off = 0x40;

} // namespace ssd1327::command
