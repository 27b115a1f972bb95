// SPDX-License-Identifier: MIT
#include "common/picture/png_file.h"

#include <png.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "common/program/failure.h"
#include "common/program/messages.h"
#include "common/text/text.h"

namespace ssd1327 {
namespace {

std::string encode_png(const GrayImage& image) {
    png_image png{};
    png.version = PNG_IMAGE_VERSION;
    png.width = image.width;
    png.height = image.height;
    png.format = PNG_FORMAT_GRAY;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
    std::string bytes(size, '\0');
    if (!png_image_write_to_memory(&png, bytes.data(), &size, 0, image.pixels.data(), 0, nullptr)) {
        throw Failure(Status::failure, std::string("cannot make a PNG: ") + png.message);
    }
    bytes.resize(size);
    return bytes;
}

/// Other names pass, because scripts write to /dev/stdout or to what mktemp gave them.
void refuse_other_format(const std::string& path) {
    const std::size_t dot = std::min(path.rfind('.'), path.size());
    const std::string ending = lowercase(path.substr(dot));
    for (const char* other : {".jpg",  ".jpeg", ".jfif", ".jxl",  ".gif", ".bmp", ".webp", ".avif",
                              ".heic", ".heif", ".tif",  ".tiff", ".tga", ".ico", ".svg",  ".svgz",
                              ".pdf",  ".pbm",  ".pgm",  ".ppm",  ".pnm", ".xbm", ".xpm"}) {
        if (ending == other) {
            throw Failure(Status::usage,
                          "only PNG can be written; name the file " + path.substr(0, dot) + ".png");
        }
    }
}

} // namespace

void write_png(const std::string& path, const GrayImage& image) {
    refuse_other_format(path);
    const std::string bytes = encode_png(image);
    if (path == "-") {
        if (isatty(STDOUT_FILENO) != 0) {
            throw Failure(Status::usage, "a terminal cannot show a PNG; name a file, or use watch");
        }
        print(bytes);
        return;
    }
    std::FILE* file = std::fopen(path.c_str(), "wbe");
    const bool written =
        file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (file == nullptr || std::fclose(file) != 0 || !written) {
        throw system_failure("cannot write " + path);
    }
}

} // namespace ssd1327
