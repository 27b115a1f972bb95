// SPDX-License-Identifier: MIT
#include "scene/draw/pixels.h"

#include <array>
#include <cstring>

namespace ssd1327d::draw {
namespace {

/// The resulting level, at (level above << 4) | level below.
using BlendTable = std::array<std::uint8_t, 256>;

BlendTable blend_table(int opacity, bool transparent) {
    BlendTable table{};
    for (int index = 0; index < 256; ++index) {
        const int above = index >> 4;
        const int below = index & 0x0F;
        const int strength = transparent && above == 0 ? 0 : opacity;
        table[index] =
            static_cast<std::uint8_t>((above * strength + below * (100 - strength) + 50) / 100);
    }
    return table;
}

int nibble_at(const std::uint8_t* row, int x) {
    return x % 2 == 0 ? row[x / 2] >> 4 : row[x / 2] & 0x0F;
}

/// Puts gray4 rows on the frame: through the table, or without one as they are.
void transfer(Frame& frame, Rect area, const std::uint8_t* pixels, const BlendTable* table) {
    const Rect part = intersect(area, Rect::of(frame.size()));
    if (part.empty()) {
        return;
    }
    const auto stride = static_cast<std::size_t>(row_bytes(PixelFormat::gray4, area.width));
    const std::uint8_t* blend = table ? table->data() : nullptr;
    // Whole bytes of the frame, with perhaps a lone pixel at either end.
    const int first = part.x + part.x % 2;
    const int pairs = (part.right() - first) / 2;
    const int skipped = first - area.x;

    for (int y = part.y; y < part.bottom(); ++y) {
        const std::uint8_t* row = pixels + static_cast<std::size_t>(y - area.y) * stride;
        const auto put = [&](int x) {
            const int above = nibble_at(row, x - area.x);
            frame.set(x, y, blend ? blend[above << 4 | frame.at(x, y)] : above);
        };
        if (first != part.x) {
            put(part.x);
        }
        if (first + 2 * pairs != part.right()) {
            put(part.right() - 1);
        }
        const std::uint8_t* from = row + skipped / 2;
        std::uint8_t* to = frame.row(y).data() + first / 2;
        if (!blend && skipped % 2 == 0) {
            std::memcpy(to, from, pairs);
            continue;
        }
        for (int i = 0; i < pairs; ++i) {
            int pair = skipped % 2 == 0 ? from[i] : (from[i] << 4 | from[i + 1] >> 4) & 0xFF;
            if (blend) {
                pair = blend[(pair & 0xF0) | to[i] >> 4] << 4 |
                       blend[(pair & 0x0F) << 4 | (to[i] & 0x0F)];
            }
            to[i] = static_cast<std::uint8_t>(pair);
        }
    }
}

} // namespace

Rect visible_part(const Frame& frame, std::int64_t x, std::int64_t y, std::int64_t width,
                  std::int64_t height) {
    const auto within = [](std::int64_t value, int end) {
        return static_cast<int>(std::clamp<std::int64_t>(value, 0, end));
    };
    const int left = within(x, frame.width());
    const int top = within(y, frame.height());
    const Rect part{left, top, within(x + width, frame.width()) - left,
                    within(y + height, frame.height()) - top};
    return part.empty() ? Rect{} : part;
}

void fill(Frame& frame, Rect area, int level) {
    area = intersect(area, Rect::of(frame.size()));
    const int first = (area.x + 1) / 2;
    const int pairs = std::max(area.right() / 2 - first, 0);
    for (int y = area.y; y < area.bottom(); ++y) {
        frame.set(area.x, y, level);
        frame.set(area.right() - 1, y, level);
        std::memset(frame.row(y).data() + first, level * 0x11, pairs);
    }
}

void threshold(Frame& frame, int least_lit) {
    for (int y = 0; y < frame.height(); ++y) {
        for (std::uint8_t& pair : frame.row(y)) {
            pair = (pair >> 4 >= least_lit ? 0xF0 : 0) | ((pair & 0x0F) >= least_lit ? 0x0F : 0);
        }
    }
}

void blit(Frame& frame, Rect area, PixelFormat format, std::span<const std::uint8_t> pixels) {
    if (format == PixelFormat::gray4) {
        transfer(frame, area, pixels.data(), nullptr);
        return;
    }
    const Rect part = intersect(area, Rect::of(frame.size()));
    const auto stride = static_cast<std::size_t>(row_bytes(format, area.width));
    for (int y = part.y; y < part.bottom(); ++y) {
        const std::uint8_t* row = &pixels[static_cast<std::size_t>(y - area.y) * stride];
        for (int x = part.x; x < part.right(); ++x) {
            const int column = x - area.x;
            frame.set(x, y,
                      format == PixelFormat::gray8
                          ? row[column] >> 4
                          : (row[column / 8] >> (7 - column % 8) & 1) * ssd1327::max_level);
        }
    }
}

void overlay(Frame& frame, const Frame& picture, Point origin, int opacity, bool transparent) {
    const Rect area{origin.x, origin.y, picture.width(), picture.height()};
    if (opacity == 100 && !transparent) {
        transfer(frame, area, picture.bytes().data(), nullptr);
    } else {
        const BlendTable table = blend_table(opacity, transparent);
        transfer(frame, area, picture.bytes().data(), &table);
    }
}

} // namespace ssd1327d::draw
