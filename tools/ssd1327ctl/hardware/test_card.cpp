// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numbers>

#include "hardware/verbs.h"

namespace ssd1327::ctl {
namespace {

/// Thick enough to stay visible on all sides when the daemon shifts the picture by a pixel.
constexpr int card_border = 2;

client::Area card_interior(client::Extent panel, bool round) {
    const auto margin = [round](int side) {
        const int to_square = static_cast<int>(side * (1 - std::numbers::sqrt2 / 2) / 2);
        return std::min(side / 2, round ? to_square + card_border + 2 : card_border + 3);
    };
    const int x = margin(panel.width);
    const int y = margin(panel.height);
    return {x, y, panel.width - 2 * x, panel.height - 2 * y};
}

/// A wedge that points at the top left corner, and text that reveals mirroring.
void draw_orientation(client::Canvas& canvas, client::Area band, client::Extent panel) {
    const int side = std::min(band.height, band.width / 4);
    const int reach = std::max(side - 1, 0);
    canvas.draw_polygon(std::array{band.x, band.y, band.x + reach, band.y, band.x, band.y + reach},
                        {{"fill", "15"}});
    const int width = std::max(band.width - side, 1);
    const bool one_line = band.height < 12;
    const int size = one_line ? 8 : std::clamp(std::min(band.height * 2 / 5, width / 6), 6, 16);
    canvas.draw_text(band.x + side, band.y - (one_line ? 1 : 0),
                     fmt::format("TOP{}{}×{}", one_line ? ' ' : '\n', panel.width, panel.height),
                     {{"size", std::to_string(size)},
                      {"width", std::to_string(width)},
                      {"align", "right"},
                      {"wrap", "false"}});
}

/// Levels 0 to 15 from left to right, over a tick for each so that the dark ones can be counted.
void draw_levels(client::Canvas& canvas, client::Area band) {
    constexpr int levels = 16;
    const int step = band.width / levels;
    const int left = band.x + (band.width - levels * step) / 2;
    const int height = std::max(band.height - 2, 0);
    for (int level = 0; level < levels; ++level) {
        const int x = left + level * step;
        canvas.fill_rect({x, band.y, step, height}, level);
        canvas.fill_rect({x + 1, band.y + height + 1, std::max(step - 2, 0), 1}, 15);
    }
}

/// One-pixel diagonals break up if rows are interlaced or pixels are out of order.
void draw_zigzag(client::Canvas& canvas, client::Area band) {
    const int rise = band.height - 1;
    const int strokes = rise > 0 ? (band.width - 1) / rise : 0;
    const int left = band.x + (band.width - strokes * rise) / 2;
    for (int i = 0; i < strokes; ++i) {
        canvas.draw_line(left + i * rise, band.y + (i % 2) * rise, left + (i + 1) * rise,
                         band.y + ((i + 1) % 2) * rise, {{"antialias", "false"}});
    }
}

void run_test_card(Context& context, const Arguments&) {
    const client::Extent panel = context.display().size();
    const bool round = std::get<bool>(context.display().panel_properties().at("Round"));
    const client::Area whole = {0, 0, panel.width, panel.height};
    const client::Area inside = card_interior(panel, round);
    const auto band = [&](int from_percent, int to_percent) {
        const int top = inside.height * from_percent / 100;
        return client::Area{inside.x, inside.y + top, inside.width,
                            inside.height * to_percent / 100 - top};
    };

    context.together([&](client::Scene& scene) {
        scene.clear();
        const client::Options border = {{"thickness", std::to_string(card_border)}};
        if (round) {
            scene.draw_ellipse(whole, border);
        } else {
            scene.draw_rect(whole, border);
        }
        draw_orientation(scene, band(0, 40), panel);
        draw_levels(scene, band(44, 76));
        draw_zigzag(scene, band(82, 100));
    });
}

} // namespace

Verb test_card_verb() {
    return {
        "test-card",
        "Show a border, an orientation mark and the 16 levels",
        {},
        run_test_card,
        Verb::Effect::scene,
        "A working panel shows the border on every side, the wedge at the top left, the levels\n"
        "rising from left to right and an unbroken zigzag. On two levels, the right half of\n"
        "the levels is lit. Layers stay on top of the card."};
}

} // namespace ssd1327::ctl
