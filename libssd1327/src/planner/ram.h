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

#include "controller/addressing.h"

namespace ssd1327::planner {

inline constexpr int max_ram_rows = 128;

/// A row of gray4 bytes from the glass's left edge on, padded with zeros to the RAM's width so that
/// it can be compared a word at a time.
class Row {
public:
    static constexpr int word_size = sizeof(std::uint64_t);
    static constexpr int words = ram_columns / word_size;

    Row() = default;
    explicit Row(std::span<const std::uint8_t> gray4) {
        std::memcpy(bytes_.data(), gray4.data(), gray4.size());
    }

    std::span<const std::uint8_t> bytes() const { return bytes_; }

    std::uint64_t word(int index) const {
        std::uint64_t value = 0;
        std::memcpy(&value, &bytes_[static_cast<std::size_t>(index) * word_size], word_size);
        return value;
    }

    friend bool operator==(const Row&, const Row&) = default;

private:
    std::array<std::uint8_t, ram_columns> bytes_{};
};

inline std::vector<Row> rows_of(const Frame& frame) {
    std::vector<Row> rows;
    rows.reserve(frame.height());
    for (int y = 0; y < frame.height(); ++y) {
        rows.emplace_back(frame.row(y));
    }
    return rows;
}

/// What a chip's RAM is known to contain.
struct Ram {
    std::vector<Row> rows;
    std::bitset<max_ram_rows> known; ///< RAM is random until it is written.
    std::optional<int> start_line;

    int height() const { return static_cast<int>(rows.size()); }

    /// The RAM row that glass row `y` shows when the start line is `start`.
    int row_behind(int y, int start) const {
        return start + y < height() ? start + y : start + y - height();
    }
};

/// A rectangle of RAM bytes. Columns count from the glass's left edge.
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
