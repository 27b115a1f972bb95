// SPDX-License-Identifier: MIT
#include "load.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace ssd1327decode {
namespace {

using namespace std::string_view_literals;

/// Allows a 50-megapixel photograph, and at 4 bytes per pixel still fits a board with 512 MB.
constexpr std::int64_t most_pixels = 64'000'000;

Size times(Size size, double factor) {
    const auto side = [&](int length) {
        return static_cast<int>(std::clamp(std::round(length * factor), 1.0, 1e9));
    };
    return {side(size.width), side(size.height)};
}

std::string format_name(GdkPixbufLoader* loader) {
    GdkPixbufFormat* format = gdk_pixbuf_loader_get_format(loader);
    if (format == nullptr) {
        return {};
    }
    return ssd1327::Handle<char, g_free>(gdk_pixbuf_format_get_name(format)).get();
}

struct Progress {
    Target target;
    Size size;
    bool too_large = false;
};

void on_size(GdkPixbufLoader* loader, int width, int height, Progress* progress) noexcept {
    const Target& target = progress->target;
    const std::string format = format_name(loader);
    Size& size = progress->size;
    size = format == "svg" ? target.scaled({width, height}) : Size{width, height};
    // Twice the area's longer side is enough however EXIF turns the picture.
    const double enough = 2.0 * std::max(target.size.width, target.size.height) /
                          std::max(1, std::min(width, height));
    if (std::int64_t{size.width} * size.height > most_pixels) {
        progress->too_large = true;
        gdk_pixbuf_loader_set_size(loader, 0, 0); // Stops the loader before it allocates.
    } else if (format == "svg") {
        gdk_pixbuf_loader_set_size(loader, size.width, size.height);
    } else if (format == "jpeg" && target.scaling != "unscaled" && enough < 1) {
        const Size reduced = times(size, enough);
        gdk_pixbuf_loader_set_size(loader, reduced.width, reduced.height);
    }
}

unsigned byte_at(std::string_view bytes, std::size_t at) {
    return at < bytes.size() ? static_cast<unsigned char>(bytes[at]) : 0;
}

/// Steps over the header's segments, because a thumbnail in one has an end marker of its own.
bool jpeg_is_whole(std::string_view bytes) {
    constexpr unsigned start_of_scan = 0xDA;
    std::size_t at = 2;
    while (byte_at(bytes, at) == 0xFF && byte_at(bytes, at + 1) != start_of_scan) {
        const bool padding = byte_at(bytes, at + 1) == 0xFF;
        at += padding ? 1 : 2 + (byte_at(bytes, at + 2) << 8 | byte_at(bytes, at + 3));
    }
    return bytes.find("\xFF\xD9", at) != bytes.npos;
}

/// gdk-pixbuf is made to show downloads in progress, and accepts some truncated files.
bool is_whole(std::string_view bytes, std::string_view format) {
    if (format == "png") {
        return bytes.rfind("\0\0\0\0IEND"sv) != bytes.npos;
    }
    if (format == "bmp") {
        const auto word = [&](std::size_t at) {
            return byte_at(bytes, at) | byte_at(bytes, at + 1) << 8;
        };
        return bytes.size() >= (word(2) | word(4) << 16);
    }
    return format != "jpeg" || jpeg_is_whole(bytes);
}

} // namespace

Size Target::scaled(Size image) const {
    const double across = static_cast<double>(size.width) / std::max(image.width, 1);
    const double down = static_cast<double>(size.height) / std::max(image.height, 1);
    if (scaling == "fit" || scaling == "fill") {
        return times(image, scaling == "fit" ? std::min(across, down) : std::max(across, down));
    }
    return scaling == "stretch" ? size : image;
}

Ref<GdkPixbufAnimation> load(std::string_view bytes, const Target& target) {
    if (bytes.empty()) {
        throw std::runtime_error("it is empty");
    }
    Progress progress{target};
    const Ref<GdkPixbufLoader> loader(gdk_pixbuf_loader_new());
    g_signal_connect(loader.get(), "size-prepared", G_CALLBACK(on_size), &progress);
    GError* raw_error = nullptr;
    // A failed write closes the loader by itself.
    if (gdk_pixbuf_loader_write(loader.get(), reinterpret_cast<const guchar*>(bytes.data()),
                                bytes.size(), &raw_error)) {
        gdk_pixbuf_loader_close(loader.get(), &raw_error);
    }
    const ssd1327::Handle<GError, g_error_free> error(raw_error);

    const std::string format = format_name(loader.get());
    if (progress.too_large) {
        throw std::runtime_error(std::to_string(progress.size.width) + "x" +
                                 std::to_string(progress.size.height) +
                                 " is too large; scale it down to 64 million pixels or fewer");
    }
    if (format.empty()) {
        throw std::runtime_error(bytes.find("<svg") != bytes.npos
                                     ? "it is not recognised as SVG; is librsvg2-common installed?"
                                     : "it is not a PNG, JPEG, GIF, BMP or SVG image");
    }
    GdkPixbufAnimation* animation = gdk_pixbuf_loader_get_animation(loader.get());
    if (!is_whole(bytes, format)) {
        throw std::runtime_error("the image is damaged: the file is cut short");
    }
    if (error || animation == nullptr) {
        std::string cause = error ? error->message : "it has no pixels";
        std::ranges::replace(cause, '\n', ' ');
        throw std::runtime_error("the image is damaged: " + cause);
    }
    g_object_ref(animation);
    return Ref<GdkPixbufAnimation>(animation);
}

} // namespace ssd1327decode
