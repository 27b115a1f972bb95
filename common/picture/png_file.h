// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "common/picture/gray_image.h"

namespace ssd1327 {

/// Writes a gray PNG; "-" is standard output, unless that is a terminal. Throws Failure, also
/// for a name that ends as those of another image format do.
void write_png(const std::string& path, const GrayImage& image);

} // namespace ssd1327
