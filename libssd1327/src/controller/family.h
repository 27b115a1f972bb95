// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include <ssd1327/profile.h>

#include "transport/command_buffer.h"

namespace ssd1327 {

/// Half-open: from `begin` up to, but not including, `end`.
struct Range {
    int begin = 0;
    int end = 0;

    constexpr int size() const { return end - begin; }
    constexpr bool empty() const { return end <= begin; }
    constexpr bool contains(int value) const { return begin <= value && value < end; }

    friend constexpr bool operator==(Range, Range) = default;
};

/// The planner keeps the changes of a row in one 64-bit word, with a bit for each cell.
inline constexpr int max_cells = 64;

/// Pieces of a Frame's rows, one below the other and all from the same columns.
using PixelRows = std::span<const std::span<const std::uint8_t>>;

/// How controllers of one kind keep pixels in RAM, and the commands that reach them. The planner
/// and the driver know nothing else about it.
struct Family {
    int columns = 0; ///< Column addresses.
    Size address;    ///< The pixels at one column address and one row address.
    int pixel_bits = 0;

    /// The neighbouring column addresses that the planner takes as one cell, and always writes
    /// together. A cell is two or four pixels wide.
    int cell_columns = 1;

    /// Whether data runs on from the last column of a range to the first column of the next row.
    /// Otherwise each row has to be addressed, and the end of a range means nothing.
    bool has_windows = true;

    /// Each of these two moves its own pointer to the start of the range, and leaves the other.
    void (*set_columns)(CommandBuffer&, Range columns) = nullptr;
    void (*set_rows)(CommandBuffer&, Range rows) = nullptr;

    /// The line counts rows of pixels, not row addresses.
    void (*set_start_line)(CommandBuffer&, int line) = nullptr;

    /// What must come between the addresses and the data.
    void (*begin_write)(CommandBuffer&) = [](CommandBuffer&) {};
    void (*begin_read)(CommandBuffer&) = [](CommandBuffer&) {};

    /// Turns whole cells of one row address into the chip's bytes.
    void (*pack)(const Profile&, PixelRows pixels, std::span<std::uint8_t> data) = nullptr;

    constexpr Size cell() const { return {cell_columns * address.width, address.height}; }
    constexpr int address_bytes() const { return address.width * address.height * pixel_bits / 8; }
    constexpr int cell_bytes() const { return cell_columns * address_bytes(); }

    /// Of the glass, in pixels.
    constexpr int max_width() const {
        return std::min(columns, max_cells * cell_columns) * address.width;
    }
};

} // namespace ssd1327
