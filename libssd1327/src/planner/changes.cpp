// SPDX-License-Identifier: MIT
#include "planner/changes.h"

namespace ssd1327::planner {

namespace {

/// Bit n says whether the word's nth byte in memory is nonzero.
constexpr Columns nonzero_bytes(std::uint64_t word) {
    constexpr std::uint64_t low_bits = 0x7F7F7F7F7F7F7F7F;
    const std::uint64_t top_bits = (((word & low_bits) + low_bits) | word) & ~low_bits;
    // The multiplication collects one bit of each byte in its top byte.
    constexpr std::uint64_t gather =
        std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
    return (top_bits >> 7) * gather >> 56;
}

/// Bit n says whether the word's nth pair of bytes in memory is nonzero.
constexpr Columns nonzero_byte_pairs(std::uint64_t word) {
    Columns bits = nonzero_bytes(word);
    bits = (bits | bits >> 1) & 0x55;
    bits = (bits | bits >> 1) & 0x33;
    return (bits | bits >> 2) & 0x0F;
}

template <int CellWidth>
Columns differing_columns(const Row& a, const Row& b) {
    constexpr int cells_a_word = Row::word_pixels / CellWidth;
    Columns columns = 0;
    for (int index = 0; index < max_cells / cells_a_word; ++index) {
        const std::uint64_t difference = a.word(index) ^ b.word(index);
        columns |= (CellWidth == 2 ? nonzero_bytes(difference) : nonzero_byte_pairs(difference))
                   << (index * cells_a_word);
    }
    return columns;
}

} // namespace

Changes find_changes(const Ram& ram, std::span<const Row> picture, int start_line) {
    const auto differing = ram.cell.width == 2 ? differing_columns<2> : differing_columns<4>;
    Changes changes;
    for (int y = 0; y < std::ssize(picture); ++y) {
        const int address = ram.address_behind(y, start_line);
        changes.add(address, ram.known[address]
                                 ? differing(ram.rows[ram.row_behind(y, start_line)], picture[y])
                                 : columns_in({0, ram.columns}));
    }
    return changes;
}

} // namespace ssd1327::planner
