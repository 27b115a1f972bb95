// SPDX-License-Identifier: MIT
#pragma once

#include <string>

#include "picture/gray_image.h"

namespace ssd1327ctl {

/// Writes a gray PNG; "-" is standard output, unless that is a terminal. Throws Failure.
void write_png(const std::string& path, const GrayImage& image);

} // namespace ssd1327ctl
