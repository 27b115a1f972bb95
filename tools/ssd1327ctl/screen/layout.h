// SPDX-License-Identifier: MIT
#pragma once

#include <span>
#include <vector>

#include "base/shape.h"
#include "screen/screen.h"

namespace ssd1327ctl {

struct PlacedRow {
    const ScreenRow* row = nullptr;
    client::Area area;
    client::Options defaults; ///< A size and an alignment that suit the place.
};

/// What shows at one time.
using Sheet = std::vector<PlacedRow>;

/// The rows of a page from top to bottom, as large as they fit: on one sheet, or else on several.
std::vector<Sheet> lay_out(std::span<const ScreenRow* const> rows, const Shape& shape);

} // namespace ssd1327ctl
