// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "scene/draw/typesetter.h"
#include "scene/options.h"

namespace ssd1327d {

// The options that DrawText and the widgets have in common.

struct FontChoice {
    std::string name;
    std::optional<int> size;
};

/// Reads `font` and `size`.
FontChoice read_font(OptionReader& options);

/// Reads `align`.
std::optional<draw::Align> read_align(OptionReader& options);

/// Reads `level`, which is the brightest by default.
int read_level(OptionReader& options);

} // namespace ssd1327d
