// SPDX-License-Identifier: MIT
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "scene/draw/stencil.h"

namespace ssd1327d::draw {

/// Draws the glyphs of the icon fonts, and remembers recent ones. No font stays open.
class IconCache {
public:
    /// For a square of this side at 0,0. Null if no font has the icon. It is valid until the next
    /// call.
    const Stencil* find(std::string_view name, int side);

private:
    std::map<std::pair<std::string, int>, Stencil> stencils_;
    std::size_t bytes_ = 0;
};

} // namespace ssd1327d::draw
