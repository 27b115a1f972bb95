// SPDX-License-Identifier: MIT
#include "scene/draw/mask.h"

#include <cstring>
#include <new>

namespace ssd1327d::draw {
namespace {

/// Of a premultiplied pixel. Black still covers a little, or a dark symbol would vanish.
std::uint8_t coverage_of(std::uint32_t argb) {
    const auto channel = [&](int shift) { return argb >> shift & 0xFF; };
    const std::uint32_t light = (3 * channel(16) + 6 * channel(8) + channel(0)) / 10;
    return static_cast<std::uint8_t>((channel(24) + 4 * light) / 5);
}

} // namespace

Mask::Mask(Rect area, bool colours)
    : area_(area),
      surface_(cairo_image_surface_create(colours ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_A8,
                                          area.width, area.height)),
      cairo_(cairo_create(surface_.get())) {
    if (cairo_status(cairo()) != CAIRO_STATUS_SUCCESS) {
        throw std::bad_alloc();
    }
    cairo_translate(cairo(), -area.x, -area.y);
    if (colours) {
        cairo_set_source_rgb(cairo(), 1, 1, 1);
    }
}

Stencil Mask::stencil() const {
    cairo_surface_flush(surface_.get());
    const std::uint8_t* row = cairo_image_surface_get_data(surface_.get());
    const int stride = cairo_image_surface_get_stride(surface_.get());
    const bool colours = cairo_image_surface_get_format(surface_.get()) != CAIRO_FORMAT_A8;
    Stencil stencil{area_};
    stencil.coverage.reserve(static_cast<std::size_t>(area_.width) * area_.height);
    for (int y = 0; y < area_.height; ++y, row += stride) {
        if (!colours) {
            stencil.coverage.insert(stencil.coverage.end(), row, row + area_.width);
            continue;
        }
        for (int x = 0; x < area_.width; ++x) {
            std::uint32_t argb = 0;
            std::memcpy(&argb, row + x * sizeof(argb), sizeof(argb));
            stencil.coverage.push_back(coverage_of(argb));
        }
    }
    return stencil;
}

} // namespace ssd1327d::draw
