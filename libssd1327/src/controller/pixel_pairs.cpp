// SPDX-License-Identifier: MIT
#include "controller/pixel_pairs.h"

#include <algorithm>

#include "controller/controller_spec.h"

namespace ssd1327 {
namespace {

// A window's bytes go row by row:
//
//                 first_column   + 1       + 2
//               +---------+---------+---------+--
//   start line  | x0   x1 | x2   x3 | x4   x5 |      glass row 0
//          + 1  | x0   x1 | x2   x3 | x4   x5 |      glass row 1
//               +---------+---------+---------+--
//
// The re-map register can reverse the columns and swap the pixels of a byte. The left pixel is the
// high nibble, as in a Frame, exactly when it does one of the two.
void pack_pairs(const Profile& profile, PixelRows pixels, std::span<std::uint8_t> data) {
    if (profile.mirror_columns != profile.swap_nibbles) {
        std::ranges::copy(pixels.front(), data.begin());
    } else {
        std::ranges::transform(pixels.front(), data.begin(), command::swapped_nibbles);
    }
}

constexpr Family pairs_in(int columns) {
    return {
        .columns = columns,
        .address = {2, 1},
        .pixel_bits = 4,
        .cell_columns = columns / max_cells,
        .set_columns = command::column_address,
        .set_rows = command::row_address,
        .set_start_line = command::start_line,
        .pack = pack_pairs,
    };
}

} // namespace

constinit const Family pixel_pairs = pairs_in(64);
constinit const Family wide_pixel_pairs = pairs_in(128);

void write_pair_mapping(CommandBuffer& buffer, const Profile& profile) {
    using command::bit;
    // Bit 2 stays clear, so that addresses increment horizontally.
    command::remap(buffer, bit(0, profile.mirror_columns) | bit(1, profile.swap_nibbles) |
                               bit(4, profile.mirror_rows) | bit(6, profile.com_split));
    command::multiplex_ratio(buffer, profile.size.height);
    command::display_offset(buffer, profile.display_offset);
}

void write_pair_scan(CommandBuffer& buffer, const Profile& profile,
                     const ExtraRegisters& /*extras*/) {
    const ControllerSpec& spec = spec_of(profile.controller);
    write_pair_mapping(buffer, profile);
    command::clock(buffer, profile.clock_divider.value_or(spec.reset_clock_divider),
                   profile.oscillator.value_or(0));
    command::phase_lengths(buffer, profile.phase1.value_or(spec.reset_phase1),
                           profile.phase2.value_or(spec.reset_phase2));
}

void write_absolute_gray_table(CommandBuffer& buffer, const Profile& profile,
                               const GrayTable& table) {
    // The SSD1327's built-in table starts at 0, which B8 does not take.
    if (table == spec_of(profile.controller).reset_gray_table) {
        command::linear_gray_table(buffer);
    } else {
        command::gray_table(buffer, table);
    }
}

} // namespace ssd1327
