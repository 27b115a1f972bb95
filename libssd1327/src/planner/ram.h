// SPDX-License-Identifier: MIT
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <vector>

#include <ssd1327/frame.h>

#include "controller/family.h"

namespace ssd1327::planner {

inline constexpr int max_ram_rows = 128;

/// A row of gray4 bytes from the glass's left edge on, padded with zeros so that it can be compared
/// a word at a time.
class Row {
public:
    static constexpr int word_size = sizeof(std::uint64_t);
    static constexpr int word_pixels = 2 * word_size;

    /// Keeps only the top `pixel_bits` of each level, because the chip shows no more. The padding
    /// is left alone, so the size must be the same each time.
    void assign(std::span<const std::uint8_t> gray4, int pixel_bits) {
        std::memcpy(bytes_.data(), gray4.data(), gray4.size());
        if (const int kept = (0xF0 >> pixel_bits & 0x0F) * 0x11; kept != 0xFF) {
            for (std::uint8_t& pair : bytes_) {
                pair = static_cast<std::uint8_t>(pair & kept);
            }
        }
    }

    std::span<const std::uint8_t> bytes() const { return bytes_; }

    std::uint64_t word(int index) const {
        std::uint64_t value = 0;
        std::memcpy(&value, &bytes_[static_cast<std::size_t>(index) * word_size], word_size);
        return value;
    }

    friend bool operator==(const Row&, const Row&) = default;

private:
    std::array<std::uint8_t, std::size_t{2} * max_cells> bytes_{}; // Enough for cells of 4 pixels.
};

/// What a chip's RAM is known to contain, as rows of pixels. It is written in cells, and a row of
/// cells has one row address.
struct Ram {
    Ram(const Family& family, int glass_width, int height)
        : cell(family.cell()),
          pixel_bits(family.pixel_bits),
          columns((glass_width + cell.width - 1) / cell.width),
          rows(height) {}

    Size cell;
    int pixel_bits;
    int columns; ///< The cells across the glass.
    std::vector<Row> rows;
    std::bitset<max_ram_rows> known; ///< By row address. RAM is random until it is written.
    std::optional<int> start_line;

    int height() const { return static_cast<int>(rows.size()); }
    int row_addresses() const { return height() / cell.height; }

    /// The words of a Row that may be in use.
    int words() const { return max_cells * cell.width / Row::word_pixels; }

    /// The RAM row that glass row `y` shows when the start line is `start`.
    int row_behind(int y, int start) const {
        return start + y < height() ? start + y : start + y - height();
    }

    /// The same as a row address.
    int address_behind(int y, int start) const { return row_behind(y, start) / cell.height; }

    std::vector<Row> rows_of(const Frame& frame) const {
        std::vector<Row> picture(frame.height());
        for (int y = 0; y < frame.height(); ++y) {
            picture[y].assign(frame.row(y), pixel_bits);
        }
        return picture;
    }
};

/// A rectangle of cells. Columns count from the glass's left edge, and rows are row addresses.
struct Window {
    Range columns;
    Range rows;

    constexpr int size() const { return columns.size() * rows.size(); }

    friend constexpr bool operator==(const Window&, const Window&) = default;
};

/// The smallest range that contains both.
constexpr Range join(Range a, Range b) {
    return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}

constexpr Window join(const Window& a, const Window& b) {
    return {join(a.columns, b.columns), join(a.rows, b.rows)};
}

} // namespace ssd1327::planner
