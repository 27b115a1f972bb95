// SPDX-License-Identifier: MIT
// How much work each operation counts as, so that no batch keeps the loop busy for long.
//
// Work is counted from the arguments and not timed, so every machine takes the same batches. A unit
// is about a microsecond on a server, with no glyph cached. tests/unit/scene/worst_calls.cpp
// measures the real times.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include <ssd1327/geometry.h>

namespace ssd1327d::work {

using Units = std::int64_t;
using Count = std::int64_t;

inline constexpr Units batch_limit = 15'000;

// clang-format off
constexpr Units fill(Count pixels) { return pixels / 2048; }
constexpr Units blit(Count pixels) { return pixels / 256; }
constexpr Units blend(Count pixels) { return 10 + pixels / 128; }
constexpr Units rectangle(Count pixels) { return 5 * fill(pixels); }
constexpr Units curved_shape(Count pixels) { return 2 * blend(pixels); }
constexpr Units thin_line(ssd1327::Size canvas) { return (canvas.width + canvas.height) / 128; }
constexpr Units polygon(Count corners, ssd1327::Size canvas) {
    return curved_shape(canvas.width * canvas.height) + corners * (8 + canvas.height / 16);
}

inline constexpr Units load_font = 600;
inline constexpr Units load_fallback_font = 1500;
constexpr Units load_script_fonts(Count scripts) { return 2500 * std::max<Count>(scripts - 2, 0); }
constexpr Units character(bool ascii) { return ascii ? 2 : 15; }
constexpr Units text(Units characters, int size) { return 20 + characters * (1 + size / 32); }
constexpr Units text_lines(Count lines) { return 10 * lines; }
constexpr Units icon(Count side) { return 150 + 2 * blend(side * side); }
inline constexpr Units font_size_search_limit = 24'000;
inline constexpr Units notice = 300;

constexpr Units find_layer(Count layers) { return 2 + layers / 128; }
constexpr Units store_layer(Count layers, Count value_bytes) { // Of a long list, little is drawn.
    return layers / 8 + 2 * std::min<Count>(value_bytes, 2048) + value_bytes / 64;
}
constexpr Units paint_layer(ssd1327::Size size) { return 20 + size.width * size.height / 64; }
constexpr Units list_pages(Count layers) { return layers / 4; }
// clang-format on

/// Adds up the work of a batch, or of one round of repainting widgets.
class Meter {
public:
    explicit Meter(bool limited = false) : limited_(limited) {}

    void add(Units units) { total_ += units; }
    Units total() const { return total_; }

    /// Work is known only once it is done, so a call with much input must come early in a batch.
    /// If the meter is limited and it is too late for such a call, this throws CallError.
    void admit(std::size_t input_bytes) const;

private:
    Units total_ = 0;
    bool limited_;
};

} // namespace ssd1327d::work
