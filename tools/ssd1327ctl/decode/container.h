// SPDX-License-Identifier: MIT
// What gdk-pixbuf does not read from a file, or reads wrongly.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ssd1327decode {

inline constexpr std::size_t most_bytes = std::size_t{64} << 20; ///< Of a file, and of all frames.

/// A format that gdk-pixbuf may fail to recognise, or may have no loader for.
struct Format {
    std::string_view name;
    const char* mime_type = nullptr;
    std::string_view package; ///< Debian's, with the loader.
};

struct Container {
    std::string bytes;              ///< For the loader.
    const Format* format = nullptr; ///< Null leaves it to gdk-pixbuf.
    int orientation = 0;            ///< EXIF's, in a PNG or WebP; 0 if there is none.
    std::vector<int> frame_times;   ///< Of an animated WebP, in milliseconds.
    bool unplayable = false;        ///< An animation of which the loader gives only one frame.
    std::size_t frames = 0;         ///< Of a GIF or an animated WebP; 0 for other files.
    std::uint64_t frame_pixels = 0; ///< Of the canvas that each of those frames is drawn on.
};

/// Unpacks gzip and a PNG in an icon. With `still`, a GIF or a WebP loses all frames but its first,
/// since their loaders work on every frame before they give one. Throws std::runtime_error with a
/// message for users.
Container open_container(std::string bytes, bool still);

/// gdk-pixbuf is made to show downloads in progress, and accepts some truncated files. `loader` is
/// its name for the format.
bool is_whole(std::string_view bytes, std::string_view loader);

} // namespace ssd1327decode
