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

Columns differing_columns(const Row& a, const Row& b) {
    Columns columns = 0;
    for (int index = 0; index < Row::words; ++index) {
        columns |= nonzero_bytes(a.word(index) ^ b.word(index)) << (index * Row::word_size);
    }
    return columns;
}

} // namespace

Changes find_changes(const Ram& ram, std::span<const Row> picture, int width, int start_line) {
    Changes changes;
    for (int y = 0; y < std::ssize(picture); ++y) {
        const int row = ram.row_behind(y, start_line);
        changes.add(row, ram.known[row] ? differing_columns(ram.rows[row], picture[y])
                                        : columns_in({0, width}));
    }
    return changes;
}

} // namespace ssd1327::planner
