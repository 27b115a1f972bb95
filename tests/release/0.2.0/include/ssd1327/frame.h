// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <ssd1327/error.h>
#include <ssd1327/geometry.h>

namespace ssd1327 {

inline constexpr int max_level = 15;

/// A picture with levels from 0 (off) to 15, stored as gray4: two pixels a byte, the left one in
/// the high nibble, rows padded to whole bytes.
class SSD1327_API Frame {
public:
    Frame() = default;

    /// All off. Throws Error for a negative size.
    explicit Frame(Size size);

    /// Copies gray4 bytes. Throws Error if their number does not fit the size.
    Frame(Size size, std::span<const std::uint8_t> gray4);

    Size size() const { return size_; }
    int width() const { return size_.width; }
    int height() const { return size_.height; }
    std::size_t stride() const { return (static_cast<std::size_t>(size_.width) + 1) / 2; }

    std::span<const std::uint8_t> bytes() const { return bytes_; }
    std::span<const std::uint8_t> row(int y) const { return {&bytes_[y * stride()], stride()}; }
    std::span<std::uint8_t> row(int y) { return {&bytes_[y * stride()], stride()}; }

    /// The pixel must lie within the frame.
    int at(int x, int y) const {
        const std::uint8_t pair = row(y)[x / 2];
        return x % 2 == 0 ? pair >> 4 : pair & 0x0F;
    }

    /// The pixel must lie within the frame. Only the low four bits of `level` count.
    void set(int x, int y, int level) {
        std::uint8_t& pair = row(y)[x / 2];
        const int nibble = level & 0x0F;
        pair = static_cast<std::uint8_t>(x % 2 == 0 ? (pair & 0x0F) | (nibble << 4)
                                                    : (pair & 0xF0) | nibble);
    }

    /// Clipped to the frame.
    void fill(Rect area, int level);

    Frame rotated(Rotation rotation) const;

    /// Moved by `offset`, at the same size. The uncovered pixels are off.
    Frame shifted(Point offset) const;

    friend bool operator==(const Frame&, const Frame&) = default;

private:
    Size size_;
    std::vector<std::uint8_t> bytes_;
};

} // namespace ssd1327
