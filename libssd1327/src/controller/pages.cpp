// SPDX-License-Identifier: MIT
#include "controller/pages.h"

#include "controller/controller_spec.h"

namespace ssd1327::pages {
namespace {

constexpr int page_rows = 8;

// The bytes of a page run from left to right, whichever way the segments are mapped:
//
//              first_column   + 1      + 2
//                 +--------+--------+--------+--
//   bit 0         | x0  y0 | x1  y0 | x2  y0 |
//    ...          |  ...   |  ...   |  ...   |
//   bit 7         | x0  y7 | x1  y7 | x2  y7 |
//                 +--------+--------+--------+--
void pack(const Profile& /*profile*/, PixelRows pixels, std::span<std::uint8_t> data) {
    for (std::size_t pair = 0; pair < data.size() / 2; ++pair) {
        int left = 0;
        int right = 0;
        for (int y = 0; y < page_rows; ++y) {
            left |= (pixels[y][pair] >> 7) << y;
            right |= (pixels[y][pair] >> 3 & 1) << y;
        }
        data[2 * pair] = static_cast<std::uint8_t>(left);
        data[2 * pair + 1] = static_cast<std::uint8_t>(right);
    }
}

/// The chip takes the first and the last address, both inclusive.
template <Opcode Which>
void set_range(CommandBuffer& buffer, Range addresses) {
    command::put(buffer, Which, addresses.begin, addresses.end - 1);
}

void point_at_column(CommandBuffer& buffer, Range columns) {
    put_with(buffer, Opcode::column_low, columns.begin & 0x0F);
    put_with(buffer, Opcode::column_high, columns.begin >> 4);
}

void point_at_page(CommandBuffer& buffer, Range rows) {
    put_with(buffer, Opcode::page, rows.begin);
}

constexpr Family family_of(int columns, bool has_windows) {
    return {
        .columns = columns,
        .address = {1, page_rows},
        .pixel_bits = 1,
        .cell_columns = 2,
        .has_windows = has_windows,
        .set_columns = has_windows ? set_range<Opcode::column_address> : point_at_column,
        .set_rows = has_windows ? set_range<Opcode::page_address> : point_at_page,
        .set_start_line = [](CommandBuffer& b, int line) { put_with(b, Opcode::start_line, line); },
        .pack = pack,
    };
}

} // namespace

constinit const Family with_windows = family_of(128, true);
constinit const Family without_windows = family_of(132, false);

void put_with(CommandBuffer& buffer, Opcode opcode, int value) {
    command::put(buffer, static_cast<int>(opcode) | value);
}

void write_scan(CommandBuffer& buffer, const Profile& profile, int reset_oscillator) {
    using command::bit;
    using command::nibbles;
    constexpr int com_pins_fixed_bits = 0x02;
    put_with(buffer, Opcode::segment_remap, bit(0, profile.mirror_columns));
    put_with(buffer, Opcode::scan_direction, bit(3, profile.mirror_rows));
    command::put(buffer, Opcode::com_pins, com_pins_fixed_bits | bit(4, profile.com_split));
    command::multiplex_ratio(buffer, profile.size.height);
    command::put(buffer, Opcode::display_offset, profile.display_offset);
    command::put(buffer, Opcode::clock,
                 nibbles(profile.oscillator.value_or(reset_oscillator),
                         profile.clock_divider.value_or(1) - 1));
    command::put(
        buffer, Opcode::phase_lengths,
        nibbles(profile.phase2.value_or(reset_phase), profile.phase1.value_or(reset_phase)));
}

void write_mode(CommandBuffer& buffer, Mode mode) {
    put_with(buffer, Opcode::inverse, command::bit(0, mode == Mode::inverse));
    put_with(buffer, Opcode::all_on, command::bit(0, mode == Mode::all_on));
}

} // namespace ssd1327::pages
