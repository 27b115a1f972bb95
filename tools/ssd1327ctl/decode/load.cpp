// SPDX-License-Identifier: MIT
#include "load.h"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>

namespace ssd1327decode {
namespace {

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

/// Ends the program before the loader allocates. Nothing else stops it: the loaders that use glycin
/// take no notice of a size of 0, and an exception cannot pass through C.
[[noreturn]] void refuse_size(Size size) {
    // Those loaders have a copy of the file open, which they would delete when they are done.
    std::error_code ignored;
    for (const auto& fd : std::filesystem::directory_iterator("/proc/self/fd", ignored)) {
        const std::filesystem::path file = std::filesystem::read_symlink(fd, ignored);
        if (std::stoi(fd.path().filename()) > STDERR_FILENO &&
            file.filename().native().starts_with("gdk-pixbuf-glycin-tmp.")) {
            std::filesystem::remove(file, ignored);
        }
    }
    std::fprintf(stderr, "%dx%d is too large; scale it down to 64 million pixels or fewer\n",
                 size.width, size.height);
    std::_Exit(EXIT_FAILURE);
}

void on_size(GdkPixbufLoader* loader, int width, int height, const Target* wanted) noexcept {
    const Target& target = *wanted;
    const std::string format = format_name(loader);
    const Size size = format == "svg" ? target.scaled({width, height}, false) : Size{width, height};
    // Twice the area's longer side is enough however EXIF turns the picture.
    const double enough = 2.0 * std::max(target.size.width, target.size.height) /
                          std::max(1, std::min(width, height));
    if (std::int64_t{size.width} * size.height > most_pixels) {
        refuse_size(size);
    } else if (format == "svg") {
        gdk_pixbuf_loader_set_size(loader, size.width, size.height);
    } else if (format == "jpeg" && target.scaling != "unscaled" && enough < 1) {
        const Size reduced = times(size, enough);
        gdk_pixbuf_loader_set_size(loader, reduced.width, reduced.height);
    }
}

Ref<GdkPixbufLoader> new_loader(const Format* format) {
    Ref<GdkPixbufLoader> loader(
        format == nullptr ? gdk_pixbuf_loader_new()
                          : gdk_pixbuf_loader_new_with_mime_type(format->mime_type, nullptr));
    if (format != nullptr && !loader) {
        throw std::runtime_error("to show " + std::string(format->name) +
                                 " images, install the package " + std::string(format->package));
    }
    return loader;
}

} // namespace

Size Target::scaled(Size image, bool whole_pixels) const {
    const double across = static_cast<double>(size.width) / std::max(image.width, 1);
    const double down = static_cast<double>(size.height) / std::max(image.height, 1);
    if (scaling == "fit" || scaling == "fill") {
        const double factor = scaling == "fit" ? std::min(across, down) : std::max(across, down);
        const double whole = scaling == "fit" ? std::floor(factor) : std::ceil(factor);
        return times(image, whole_pixels && factor >= 2 ? whole : factor);
    }
    return scaling == "stretch" ? size : image;
}

Ref<GdkPixbufAnimation> load(const Container& file, Target target) {
    const std::string_view bytes = file.bytes;
    if (bytes.empty()) {
        throw std::runtime_error("it is empty");
    }
    const Ref<GdkPixbufLoader> loader = new_loader(file.format);
    g_signal_connect(loader.get(), "size-prepared", G_CALLBACK(on_size), &target);
    GError* raw_error = nullptr;
    // A failed write closes the loader by itself.
    if (gdk_pixbuf_loader_write(loader.get(), reinterpret_cast<const guchar*>(bytes.data()),
                                bytes.size(), &raw_error)) {
        gdk_pixbuf_loader_close(loader.get(), &raw_error);
    }
    const ssd1327::Handle<GError, g_error_free> error(raw_error);

    const std::string format = format_name(loader.get());
    if (format.empty()) {
        throw std::runtime_error("it is not a PNG, JPEG, GIF, WebP, SVG or other known image");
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
