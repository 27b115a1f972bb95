// SPDX-License-Identifier: MIT
#pragma once

#include "screen/screen.h"

namespace ssd1327ctl {

/// All rows of a sheet have the same density, so that their letters match.
enum class Density { tight, close, roomy, large };

/// The room that a widget needs to draw itself well, in pixels.
struct RowSize {
    int width = 0;
    int height = 0;
    int most_height = 0;      ///< Up to this, more height makes it better.
    bool fixed_width = false; ///< Beside another row, it leaves all the rest to that one.
    int font_size = 0;        ///< 0 leaves it to the widget.
    int padding = 0; ///< Of the height, this much at the top and at the bottom stays empty.
};

/// A label goes beside its value if the two then fit in `room`, and otherwise above it.
RowSize size_of(const ScreenRow& row, Density density, bool paired, int room);

} // namespace ssd1327ctl
