// SPDX-License-Identifier: MIT
// Any bytes as an image file, as far as our own code reads it. gdk-pixbuf's loaders do not run.
#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "container.h"
#include "fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace ssd1327decode;
    const std::string bytes(data, data + size);
    Container all;
    try {
        all = open_container(bytes, false);
    } catch (const std::runtime_error&) {
        return 0;
    }
    input_accepted = true;
    require(all.frame_times.empty() || all.frame_times.size() == all.frames, "a frame has no time");
    require(std::ranges::all_of(all.frame_times, [](int time) { return time > 10; }),
            "the loader would skip a frame");
    for (const char* loader : {"png", "bmp", "webp", "jpeg"}) {
        is_whole(all.bytes, loader);
    }

    const Container still = open_container(bytes, true);
    require(still.format == all.format && still.orientation == all.orientation &&
                still.frame_pixels == all.frame_pixels,
            "a still is not the same picture");
    require(still.frames == std::min<std::size_t>(all.frames, 1), "a still is not one frame");
    if (all.frames > 1) {
        require(open_container(still.bytes, false).frames == 1, "the loader would see more frames");
        require(all.frame_times.empty() || is_whole(still.bytes, "webp"), "a still is cut short");
    } else {
        require(still.bytes == all.bytes, "a file of one frame was changed");
    }
    return 0;
}
