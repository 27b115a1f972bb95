// SPDX-License-Identifier: MIT
#include "hardware/verify/pictures.h"

#include <algorithm>
#include <string>
#include <vector>

namespace ssd1327::ctl::verify {
namespace {

const client::Options solid = {{"fill", "15"}};

/// Twelve units long and eight wide, about its middle. `forward` is one unit in its direction.
void draw_arrow(client::Canvas& canvas, ssd1327::Point middle, ssd1327::Point forward) {
    std::vector<int> corners;
    for (const auto& [along, across] :
         {std::pair{6, 0}, {1, 4}, {1, 1}, {-6, 1}, {-6, -1}, {1, -1}, {1, -4}}) {
        corners.push_back(middle.x + along * forward.x - across * forward.y);
        corners.push_back(middle.y + along * forward.y + across * forward.x);
    }
    canvas.draw_polygon(corners, solid);
}

int shorter_side(const View& view) {
    return std::min(view.size.width, view.size.height);
}

} // namespace

void draw_disc(client::Canvas& canvas, const View& view) {
    const int side = shorter_side(view) * 3 / 4;
    canvas.draw_ellipse({(view.size.width - side) / 2, (view.size.height - side) / 2, side, side},
                        solid);
}

void draw_arrows(client::Canvas& canvas, const View& view) {
    constexpr int tile = 32;
    for (int y = 0; y < view.size.height; y += tile) {
        for (int x = 0; x < view.size.width; x += tile) {
            draw_arrow(canvas, {x + 14, y + 15}, {0, -2});
            canvas.draw_ellipse({x + 19, y + 18, 7, 7}, solid);
        }
    }
}

void draw_frame(client::Canvas& canvas, const View& view, ssd1327::Point moved) {
    const client::Area area{moved.x, moved.y, view.size.width, view.size.height};
    const client::Options border = {{"thickness", std::to_string(2 + view.margin)}};
    if (view.round) {
        canvas.draw_ellipse(area, border);
    } else {
        canvas.draw_rect(area, border);
    }
    const int right = area.x + area.width - 1;
    const int bottom = area.y + area.height - 1;
    canvas.draw_line(area.x, area.y, right, bottom);
    canvas.draw_line(area.x, bottom, right, area.y);
}

void draw_stripes(client::Canvas& canvas, const View& view, ssd1327::Point step, int steps) {
    const auto lines = [&, size = view.size](bool rows, int first, int period, int thickness,
                                             int level) {
        for (int at = first; at < (rows ? size.height : size.width); at += period) {
            canvas.fill_rect(rows ? client::Area{0, at, size.width, thickness}
                                  : client::Area{at, 0, thickness, size.height},
                             level);
        }
    };
    const bool rows = step.x == 0;
    if (!view.two_levels) {
        constexpr int dim = 2;
        lines(rows, steps % 2, 2, 1, dim);
        return;
    }
    constexpr int page = 8;
    lines(rows, ((step.x + step.y) * steps % page + page) % page, page, 1, 15);
    lines(!rows, 1, 4, 3, 0);
}

void draw_ruler(client::Canvas& canvas, const View& view, bool vertical) {
    constexpr int label_step = 16;
    constexpr client::Extent label{24, 12};
    const int length = vertical ? view.size.height : view.size.width;
    const int middle = (vertical ? view.size.width : view.size.height) / 2;
    for (int at = 0; at < length; at += ruler_step) {
        // The labels take turns at the two sides, where a long mark leads to each.
        const bool labelled = at % label_step == 0;
        const bool before = at / label_step % 2 == 1;
        const int from = middle - (labelled && before ? 11 : 4);
        const int size = labelled ? 15 : 8;
        canvas.fill_rect(
            vertical ? client::Area{from, at, size, 1} : client::Area{at, from, 1, size}, 15);
        if (!labelled || at == 0) {
            continue;
        }
        const int across =
            before ? middle - 13 - (vertical ? label.width : label.height) : middle + 13;
        canvas.draw_text(vertical ? across : at - label.width / 2,
                         vertical ? at - label.height / 2 : across, std::to_string(at),
                         {{"size", "11"},
                          {"width", std::to_string(label.width)},
                          {"align", "center"},
                          {"wrap", "false"}});
    }
}

void draw_squares(client::Canvas& canvas, const View& view, bool touching) {
    // Even, because a column of the chip is two pixels.
    const int side = std::max(shorter_side(view) / (view.round ? 16 : 10) * 2, 2);
    const int left = (view.size.width - 5 * side) / 4 * 2;
    const int top = (view.size.height - 5 * side) / 4 * 2;
    for (int i = 0; i < 5; i += touching ? 1 : 2) {
        canvas.fill_rect({left + i * side, top + i * side, side, side}, 15);
    }
}

void draw_pointer(client::Canvas& canvas, const View& view, bool down) {
    const int unit = std::max(shorter_side(view) / 20, 1);
    draw_arrow(canvas, {view.size.width / 2, view.size.height / 2},
               down ? ssd1327::Point{0, unit} : ssd1327::Point{unit, 0});
}

} // namespace ssd1327::ctl::verify
