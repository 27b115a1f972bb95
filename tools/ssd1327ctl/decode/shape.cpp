// SPDX-License-Identifier: MIT
#include "shape.h"

#include <algorithm>
#include <cstdint>
#include <stdexcept>

namespace ssd1327decode {
namespace {

Ref<GdkPixbuf> own(GdkPixbuf* pixbuf) {
    if (pixbuf == nullptr) {
        throw std::runtime_error("the image is damaged, or too large for this machine's memory");
    }
    return Ref<GdkPixbuf>(pixbuf);
}

struct Pixels {
    explicit Pixels(GdkPixbuf* pixbuf)
        : size{gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf)},
          channels(gdk_pixbuf_get_n_channels(pixbuf)),
          stride(gdk_pixbuf_get_rowstride(pixbuf)),
          bytes(gdk_pixbuf_get_pixels(pixbuf)) {}

    guint8* at(int x, int y) const { return bytes + y * stride + x * channels; }
    int alpha(int x, int y) const { return channels == 4 ? at(x, y)[3] : 255; }
    int luma(int x, int y) const {
        const guint8* rgb = at(x, y);
        return (54 * rgb[0] + 183 * rgb[1] + 19 * rgb[2] + 128) / 256; // BT.709
    }

    Size size;
    int channels;
    std::size_t stride;
    guint8* bytes;
};

int part(int length, int numerator, int denominator) {
    return static_cast<int>(std::int64_t{length} * numerator / denominator);
}

/// The middle `seen` of the image at the size `scaled`, with no blending.
Ref<GdkPixbuf> enlarge(const Pixels& image, Size scaled, Size seen) {
    auto large =
        own(gdk_pixbuf_new(GDK_COLORSPACE_RGB, image.channels == 4, 8, seen.width, seen.height));
    const Pixels blocks(large.get());
    for (int y = 0; y < seen.height; ++y) {
        const int row =
            part(image.size.height, y + (scaled.height - seen.height) / 2, scaled.height);
        for (int x = 0; x < seen.width; ++x) {
            const int column =
                part(image.size.width, x + (scaled.width - seen.width) / 2, scaled.width);
            std::copy_n(image.at(column, row), image.channels, blocks.at(x, y));
        }
    }
    return large;
}

} // namespace

Shaped shape(GdkPixbuf* frame, const Target& target) {
    const auto upright = own(gdk_pixbuf_apply_embedded_orientation(frame));
    const Pixels image(upright.get());
    const Size whole = image.size;
    const Size scaled = target.scaled(whole, true);
    const Size seen{std::min(scaled.width, target.size.width),
                    std::min(scaled.height, target.size.height)};
    if (std::int64_t{scaled.width / whole.width} * (scaled.height / whole.height) >= 2) {
        return {enlarge(image, scaled, seen), true};
    }
    // Cropping comes first, so that a very thin image is cheap.
    const int width = std::max(1, part(whole.width, seen.width, scaled.width));
    const int height = std::max(1, part(whole.height, seen.height, scaled.height));
    const auto middle = own(gdk_pixbuf_new_subpixbuf(upright.get(), (whole.width - width) / 2,
                                                     (whole.height - height) / 2, width, height));
    return {
        own(gdk_pixbuf_scale_simple(middle.get(), seen.width, seen.height, GDK_INTERP_BILINEAR))};
}

bool dark_on_clear(GdkPixbuf* frame) {
    constexpr int lightest_dark = 5 * 17;
    constexpr int most_clear = 16; // The colour of such a pixel is often a leftover.
    const Pixels image(frame);
    bool ground = false;
    for (int y = 0; y < image.size.height; ++y) {
        for (int x = 0; x < image.size.width; ++x) {
            if (image.alpha(x, y) <= most_clear) {
                ground = true;
            } else if (image.luma(x, y) > lightest_dark) {
                return false;
            }
        }
    }
    return ground;
}

std::string flatten(GdkPixbuf* frame, Size area, int background, bool invert) {
    const Pixels image(frame);
    const Size size = image.size;
    std::string gray(static_cast<std::size_t>(area.width) * area.height,
                     static_cast<char>(background));
    for (int y = 0; y < size.height; ++y) {
        const int start =
            ((area.height - size.height) / 2 + y) * area.width + (area.width - size.width) / 2;
        for (int x = 0; x < size.width; ++x) {
            const int alpha = image.alpha(x, y);
            const int value = invert ? 255 - image.luma(x, y) : image.luma(x, y);
            gray[start + x] =
                static_cast<char>((value * alpha + background * (255 - alpha) + 127) / 255);
        }
    }
    return gray;
}

} // namespace ssd1327decode
