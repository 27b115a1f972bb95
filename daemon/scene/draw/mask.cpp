// SPDX-License-Identifier: MIT
#include "scene/draw/mask.h"

#include <new>

namespace ssd1327d::draw {

Mask::Mask(Rect area)
    : area_(area),
      surface_(cairo_image_surface_create(CAIRO_FORMAT_A8, area.width, area.height)),
      cairo_(cairo_create(surface_.get())) {
    if (cairo_status(cairo()) != CAIRO_STATUS_SUCCESS) {
        throw std::bad_alloc();
    }
    cairo_translate(cairo(), -area.x, -area.y);
}

void Mask::paint(Frame& frame, int level) const {
    cairo_surface_flush(surface_.get());
    const std::uint8_t* row = cairo_image_surface_get_data(surface_.get());
    const int stride = cairo_image_surface_get_stride(surface_.get());
    for (int y = area_.y; y < area_.y + area_.height; ++y, row += stride) {
        for (int i = 0; i < area_.width; ++i) {
            if (const int coverage = row[i]; coverage != 0) {
                const int below = frame.at(area_.x + i, y);
                frame.set(area_.x + i, y,
                          (level * coverage + below * (255 - coverage) + 127) / 255);
            }
        }
    }
}

} // namespace ssd1327d::draw
