// SPDX-License-Identifier: MIT
#include "controller/commands.h"

#include <algorithm>

namespace ssd1327::command {
namespace {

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

} // namespace

void display(Batch& batch, bool on) {
    put(batch, on ? Opcode::display_on : Opcode::display_off);
}

void mode(Batch& batch, Mode mode) {
    constexpr std::array by_mode{Opcode::mode_normal, Opcode::mode_inverse, Opcode::mode_all_on,
                                 Opcode::mode_all_off};
    put(batch, by_mode.at(static_cast<std::size_t>(mode)));
}

void contrast(Batch& batch, int step) {
    put(batch, Opcode::contrast, step);
}

void display_offset(Batch& batch, int rows) {
    put(batch, Opcode::display_offset, rows);
}

void multiplex_ratio(Batch& batch, int rows) {
    put(batch, Opcode::multiplex_ratio, rows - 1);
}

void phase_lengths(Batch& batch, int phase1, int phase2) {
    put(batch, Opcode::phase_lengths, nibbles(phase2, phase1));
}

void clock(Batch& batch, int divider, int oscillator) {
    put(batch, Opcode::clock, nibbles(oscillator, divider - 1));
}

void nops(Batch& batch, Opcode nop, int count) {
    std::ranges::fill(batch.extend(Batch::Kind::command, static_cast<std::size_t>(count)),
                      static_cast<std::uint8_t>(nop));
}

void precharge_voltage(Batch& batch, int level) {
    put(batch, Opcode::precharge_voltage, level);
}

void vcomh(Batch& batch, int level) {
    put(batch, Opcode::vcomh, level);
}

void lock(Batch& batch, bool locked) {
    constexpr int fixed_bits = 0x12;
    put(batch, Opcode::lock, fixed_bits | bit(2, locked));
}

void regulator(Batch& batch, bool on) {
    put(batch, Opcode::regulator, bit(0, on));
}

void gpio(Batch& batch, GpioState state) {
    put(batch, Opcode::gpio, state);
}

void function_selection(Batch& batch, bool second_precharge, bool external_vsl) {
    constexpr int fixed_bits = 0x60;
    put(batch, Opcode::function_selection,
        fixed_bits | bit(1, second_precharge) | bit(0, external_vsl));
}

void second_precharge(Batch& batch, int clocks) {
    put(batch, Opcode::second_precharge, clocks);
}

void gray_table(Batch& batch, const GrayTable& table) {
    put(batch, Opcode::gray_table);
    for (const int width : table) {
        put(batch, width);
    }
}

void linear_gray_table(Batch& batch) {
    put(batch, Opcode::linear_gray_table);
}

void start_scroll(Batch& batch, const RamScroll& scroll) {
    constexpr int dummy = 0;
    const auto interval =
        std::ranges::find(scroll_intervals, scroll.frames_per_step) - scroll_intervals.begin();
    put(batch, scroll.right ? Opcode::scroll_right : Opcode::scroll_left, dummy, scroll.rows.begin,
        interval, scroll.rows.end - 1, scroll.columns.begin, scroll.columns.end - 1, dummy);
    put(batch, Opcode::start_scroll);
}

void stop_scroll(Batch& batch) {
    put(batch, Opcode::stop_scroll);
}

void current_range(Batch& batch, CurrentRange range) {
    constexpr std::array by_range{Opcode::quarter_current, Opcode::half_current,
                                  Opcode::full_current};
    put(batch, by_range.at(static_cast<std::size_t>(range)));
}

void master_configuration(Batch& batch, bool dc_dc, bool internal_vcomh) {
    put(batch, Opcode::master_configuration, bit(1, internal_vcomh) | bit(0, dc_dc));
}

void row_period(Batch& batch, int clocks) {
    put(batch, Opcode::row_period, clocks);
}

void packed_gray_table(Batch& batch, const GrayTable& table) {
    // Level 1 is its width. Each further level is its rise over the one before, less one; they go
    // in pairs, the lower level in the low nibble.
    const auto rise = [&](std::size_t i) { return table[i] - table[i - 1] - 1; };
    put(batch, Opcode::gray_table, table[0]);
    for (std::size_t i = 1; i < table.size(); i += 2) {
        put(batch, nibbles(rise(i + 1), rise(i)));
    }
}

void compensation(Batch& batch, bool on) {
    constexpr int fixed_bits = 0x08;
    put(batch, Opcode::compensation, fixed_bits | bit(5, on));
}

void compensation_level(Batch& batch, int level) {
    put(batch, Opcode::compensation_level, level);
}

void segment_low_voltage(Batch& batch, int level) {
    put(batch, Opcode::segment_low_voltage, level);
}

void dc_dc_bias(Batch& batch, bool low) {
    constexpr int fixed_bits = 0x70;
    put(batch, Opcode::dc_dc_bias, fixed_bits | bit(7, !low));
}

} // namespace ssd1327::command
