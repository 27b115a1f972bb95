// SPDX-License-Identifier: MIT
#pragma once

#include "layout/item.h"

namespace ssd1327::screen {

/// The items of a page from top to bottom, as large as they fit: on one sheet, or else evenly on as
/// few as hold them. An item is cut only if it would not be whole on a sheet of its own either.
std::vector<Sheet> lay_out(std::vector<Item> items, const Shape& shape);

} // namespace ssd1327::screen
