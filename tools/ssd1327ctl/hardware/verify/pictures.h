// SPDX-License-Identifier: MIT
// What verify shows. Each picture reveals one kind of fault, and can still be judged with the
// faults that are checked after it.
#pragma once

#include <ssd1327/client.h>
#include <ssd1327/geometry.h>

namespace ssd1327::ctl::verify {

/// The upright picture.
struct View {
    client::Extent size;
    bool round = false;
    int margin = 0; ///< How far the pixel shift may move it.
    bool two_levels = false;
};

/// Rows in the wrong order turn it into stripes, or into two ovals.
void draw_disc(client::Canvas& canvas, const View& view);

/// Arrows that point up, each with a dot on its right. They fill the picture, so that some are
/// whole whatever the offset.
void draw_arrows(client::Canvas& canvas, const View& view);

/// A frame along the edges, with a cross in it.
void draw_frame(client::Canvas& canvas, const View& view, ssd1327::Point moved = {});

/// Dim lines on every other row or column, moved by `steps` of the unit `step` that crosses them.
/// On two levels they are dotted, and there is one for each of the chip's pages.
void draw_stripes(client::Canvas& canvas, const View& view, ssd1327::Point step, int steps);

inline constexpr int ruler_step = 4;

/// Through the middle, counting pixels from the top or from the left.
void draw_ruler(client::Canvas& canvas, const View& view, bool vertical);

/// Five squares on a diagonal, corner to corner; or every other one. The planner gives squares
/// that touch a column address alone, and the others both addresses.
void draw_squares(client::Canvas& canvas, const View& view, bool touching);

/// One large arrow that points down or to the right.
void draw_pointer(client::Canvas& canvas, const View& view, bool down);

} // namespace ssd1327::ctl::verify
