// SPDX-License-Identifier: MIT
#include "container.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "common/os/handle.h"
#include "common/text/text.h"
#include "common/text/text_file.h"

namespace ssd1327decode {
namespace {

using namespace std::string_view_literals;

constexpr Format svg{"SVG", "image/svg+xml", "librsvg2-common"};
constexpr Format webp{"WebP", "image/webp", "webp-pixbuf-loader"};
constexpr Format avif{"AVIF", "image/avif", "libavif-gdk-pixbuf"};
constexpr Format heif{"HEIF", "image/heif", "heif-gdk-pixbuf"};
constexpr Format jpeg_xl{"JPEG XL", "image/jxl", "libjxl-gdk-pixbuf (Debian 13 or later)"};
constexpr Format xbm{"XBM", "image/x-xbitmap", "libgdk-pixbuf-2.0-0"};
constexpr Format tga{"TGA", "image/x-tga", "libgdk-pixbuf-2.0-0"};

constexpr std::string_view png_magic = "\x89PNG";

/// Like substr(), but empty beyond the end.
std::string_view slice(std::string_view bytes, std::size_t at, std::size_t size) {
    return bytes.substr(std::min(at, bytes.size()), size);
}

std::size_t big_endian(std::string_view bytes, std::size_t at, std::size_t size) {
    std::size_t number = 0;
    for (const char byte : slice(bytes, at, size)) {
        number = number << 8 | static_cast<unsigned char>(byte);
    }
    return number;
}

std::size_t little_endian(std::string_view bytes, std::size_t at, std::size_t size) {
    const std::string_view field = slice(bytes, at, size);
    return big_endian(std::string(field.rbegin(), field.rend()), 0, size);
}

std::string gunzip(std::string& packed) {
    z_stream stream{};
    stream.next_in = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(packed.size());
    int result = inflateInit2(&stream, MAX_WBITS + 16); // The 16 selects gzip's header.
    const ssd1327::Handle<z_stream, inflateEnd> end(&stream);
    std::string bytes;
    std::array<char, 65536> block{};
    while (result == Z_OK && bytes.size() <= most_bytes) {
        stream.next_out = reinterpret_cast<Bytef*>(block.data());
        stream.avail_out = block.size();
        result = inflate(&stream, Z_NO_FLUSH);
        bytes.append(block.data(), block.size() - stream.avail_out);
    }
    if (result != Z_STREAM_END) {
        throw std::runtime_error(result == Z_OK
                                     ? "the unpacked file is too large; the limit is 64 MiB"
                                     : "the image is damaged: it cannot be unpacked");
    }
    return bytes;
}

/// The largest of the pictures in a Windows icon or cursor.
std::string_view largest_icon(std::string_view bytes) {
    std::string_view largest;
    std::size_t most = 0;
    for (std::size_t i = 0; i < little_endian(bytes, 4, 2); ++i) {
        const std::string_view entry = slice(bytes, 6 + 16 * i, 16);
        const std::size_t width = (little_endian(entry, 0, 1) + 255) % 256 + 1; // 0 means 256.
        if (width > most) {
            most = width;
            largest = slice(bytes, little_endian(entry, 12, 4), little_endian(entry, 8, 4));
        }
    }
    return largest;
}

int exif_orientation(std::string_view exif) {
    constexpr std::size_t orientation_tag = 0x0112;
    if (exif.starts_with("Exif\0\0"sv)) {
        exif.remove_prefix(6);
    }
    const auto number = exif.starts_with("II") ? little_endian : big_endian;
    const std::string_view table = slice(exif, number(exif, 4, 4), exif.npos);
    const std::size_t entries = std::min(number(table, 0, 2), table.size() / 12);
    for (std::size_t i = 0; i < entries; ++i) {
        const std::string_view entry = slice(table, 2 + 12 * i, 12);
        if (number(entry, 0, 2) == orientation_tag) {
            return static_cast<int>(number(entry, 8, 2));
        }
    }
    return 0;
}

void read_png_chunks(Container& file) {
    for (std::size_t at = 8; at + 12 <= file.bytes.size();) {
        const std::string_view type = slice(file.bytes, at + 4, 4);
        const std::string_view body = slice(file.bytes, at + 8, big_endian(file.bytes, at, 4));
        if (type == "eXIf") {
            file.orientation = exif_orientation(body);
        } else if (type == "acTL") {
            file.unplayable = big_endian(body, 0, 4) > 1;
        }
        at += 12 + body.size();
    }
}

void read_gif_blocks(Container& file, bool still) {
    const std::string_view bytes = file.bytes;
    const auto palette_size = [&](std::size_t flags_at) -> std::size_t {
        const std::size_t flags = little_endian(bytes, flags_at, 1);
        return (flags & 0x80) != 0 ? 6U << (flags & 7) : 0;
    };
    const auto end_of_data = [&](std::size_t at) {
        while (const std::size_t size = little_endian(bytes, at, 1)) {
            at += 1 + size;
        }
        return at + 1;
    };
    file.frame_pixels = std::uint64_t{little_endian(bytes, 6, 2)} * little_endian(bytes, 8, 2);
    for (std::size_t at = 13 + palette_size(10); at < bytes.size() && bytes[at] != ';';) {
        if (bytes[at] == '!') {
            at = end_of_data(at + 2);
        } else if (bytes[at] != ',') {
            ++at; // The loader skips stray bytes too.
        } else if (still && file.frames == 1) {
            file.bytes.replace(at, bytes.npos, ";");
            return;
        } else {
            ++file.frames;
            at = end_of_data(at + 11 + palette_size(at + 9));
        }
    }
}

void cut_riff(std::string& bytes, std::size_t size) {
    bytes.resize(size);
    for (std::size_t i = 0; i < 4; ++i) {
        bytes[4 + i] = static_cast<char>((size - 8) >> 8 * i);
    }
}

void read_webp_chunks(Container& file, bool still) {
    constexpr std::size_t time_field = 12;
    std::size_t second_frame = 0;
    for (std::size_t at = 12; at + 8 <= file.bytes.size();) {
        const std::string_view type = slice(file.bytes, at, 4);
        const std::string_view body =
            slice(file.bytes, at + 8, little_endian(file.bytes, at + 4, 4));
        if (type == "EXIF") {
            file.orientation = exif_orientation(body);
        } else if (type == "VP8X" && at == 12) {
            file.frame_pixels =
                std::uint64_t{little_endian(body, 4, 3) + 1} * (little_endian(body, 7, 3) + 1);
        } else if (type == "ANMF" && body.size() >= time_field + 3) {
            if (file.frame_times.size() == 1) {
                second_frame = at;
            }
            // Browsers show such a frame for 100 ms. The loader would skip it.
            if (little_endian(body, time_field, 3) <= 10) {
                file.bytes[at + 8 + time_field] = 100;
            }
            file.frame_times.push_back(static_cast<int>(little_endian(body, time_field, 3)));
        }
        at += 8 + body.size() + body.size() % 2;
    }
    if (still && second_frame != 0) {
        cut_riff(file.bytes, second_frame);
        file.frame_times.resize(1);
    }
    file.frames = file.frame_times.size();
}

/// SVG and XBM have no fixed start: a comment of any length may come first.
void read_text_format(Container& file) {
    constexpr std::size_t far_enough = 1 << 20;
    const auto first_text = [&](std::size_t length) {
        return ssd1327::decode_text(slice(file.bytes, 0, length)).text;
    };
    if (ssd1327::trim(first_text(1024)).find_first_of("</#") != 0) {
        return;
    }
    const std::string text = ssd1327::lowercase(first_text(far_enough));
    const std::size_t drawing = std::min(text.find("<svg"), text.find(":svg"));
    if (std::min(text.find("<html"), text.find("<!doctype html")) < drawing) {
        throw std::runtime_error("it is a web page, not an image; download the image itself");
    }
    if (drawing != text.npos) {
        file.format = &svg;
        file.unplayable = text.find("<animate") != text.npos;
    } else if (text.find("#define") != text.npos && text.find("_bits") != text.npos) {
        file.format = &xbm;
    }
}

/// Steps over the header's segments, because a thumbnail in one has an end marker of its own.
bool jpeg_is_whole(std::string_view bytes) {
    constexpr unsigned start_of_scan = 0xDA;
    std::size_t at = 2;
    while (big_endian(bytes, at, 1) == 0xFF && big_endian(bytes, at + 1, 1) != start_of_scan) {
        const bool padding = big_endian(bytes, at + 1, 1) == 0xFF;
        at += padding ? 1 : 2 + big_endian(bytes, at + 2, 2);
    }
    return bytes.find("\xFF\xD9", at) != bytes.npos;
}

} // namespace

Container open_container(std::string bytes, bool still) {
    if (bytes.starts_with("\x1F\x8B")) {
        bytes = gunzip(bytes);
    }
    if (bytes.starts_with("\0\0\1\0"sv) || bytes.starts_with("\0\0\2\0"sv)) {
        if (const std::string_view icon = largest_icon(bytes); icon.starts_with(png_magic)) {
            bytes = std::string(icon);
        }
    }
    Container file{std::move(bytes)};
    const std::string_view all = file.bytes;
    const std::string_view brand = slice(all, 4, 4) == "ftyp" ? slice(all, 8, 4) : "";
    const std::string_view riff = all.starts_with("RIFF") ? slice(all, 8, 4) : "";
    if (all.starts_with(png_magic)) {
        read_png_chunks(file);
    } else if (all.starts_with("GIF8")) {
        read_gif_blocks(file, still);
    } else if (riff == "WEBP") {
        file.format = &webp;
        read_webp_chunks(file, still);
    } else if (brand == "avif" || brand == "avis") {
        file.format = &avif;
        file.unplayable = brand == "avis";
    } else if (brand.starts_with("hei") || brand == "mif1" || brand == "msf1") {
        file.format = &heif;
    } else if (all.starts_with("\xFF\x0A") || slice(all, 4, 4) == "JXL ") {
        file.format = &jpeg_xl;
    } else if (all.ends_with("TRUEVISION-XFILE.\0"sv)) {
        file.format = &tga;
    } else if (!brand.empty() || riff == "AVI " || all.starts_with("\x1A\x45\xDF\xA3")) {
        throw std::runtime_error("it is a video; 'ssd1327ctl stream --help' says how to play one");
    } else {
        read_text_format(file);
    }
    return file;
}

bool is_whole(std::string_view bytes, std::string_view loader) {
    if (loader == "png") {
        return bytes.rfind("\0\0\0\0IEND"sv) != bytes.npos;
    }
    if (loader == "bmp") {
        return bytes.size() >= little_endian(bytes, 2, 4);
    }
    if (loader == "webp") {
        return bytes.size() - 8 >= little_endian(bytes, 4, 4);
    }
    return loader != "jpeg" || jpeg_is_whole(bytes);
}

} // namespace ssd1327decode
