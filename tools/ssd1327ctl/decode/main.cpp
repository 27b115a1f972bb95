// SPDX-License-Identifier: MIT
// Decodes an image for ssd1327ctl, its only caller; see picture/image_file.h.
//
//     ssd1327-decode WIDTH HEIGHT fit|fill|stretch|unscaled LEVEL plain|invert|auto first|all
//
// The file comes on standard input. Each frame is written as a PGM of WIDTH x HEIGHT, whose comment
// is its time in milliseconds, then the words "blocks" and "unplayable" where TimedImage's fields
// of those names are true. On failure, the last line of standard error is for the user.
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include "shape.h"

namespace ssd1327decode {
namespace {

constexpr rlim_t most_cpu_seconds = 60;

struct Job {
    Target target;
    int background = 0; ///< From 0 to 255.
    std::string_view colours;
    bool still = false;
};

std::string read_standard_input() {
    std::string bytes;
    std::array<char, 65536> block{};
    while (const std::size_t count = std::fread(block.data(), 1, block.size(), stdin)) {
        bytes.append(block.data(), count);
        if (bytes.size() > most_bytes) {
            throw std::runtime_error("the file is too large; the limit is 64 MiB");
        }
    }
    if (std::ferror(stdin) != 0) {
        throw std::runtime_error(g_strerror(errno));
    }
    return bytes;
}

[[noreturn]] void refuse_animation(const std::string& cause) {
    throw std::runtime_error(cause + "; play it with stream, or show one with --still");
}

void check_frame_count(std::size_t frames, const Job& job) {
    const std::size_t most = most_bytes / job.target.size.width / job.target.size.height;
    if (frames > most) {
        refuse_animation("it has more than " + std::to_string(most) + " frames");
    }
}

/// A frame of a few bytes still costs a whole canvas: in time, and with the WebP loader, which
/// keeps them all, also in memory.
void check_work(const Container& file) {
    const std::uint64_t most_millions = file.frame_times.empty() ? 4000 : 500;
    if (file.frames > 1 && file.frame_pixels > most_millions * 1'000'000 / file.frames) {
        refuse_animation("its " + std::to_string(file.frames) + " frames have more than " +
                         std::to_string(most_millions) + " million pixels in all");
    }
}

/// Calls `visit` with each frame and its time in milliseconds, while that returns true. Returns
/// whether it always did.
template <typename Visit>
bool all_frames(GdkPixbufAnimation* animation, const Container& file, const Job& job,
                const Visit& visit) {
    const auto take = [&](GdkPixbuf* frame, int time) {
        if (frame == nullptr) {
            throw std::runtime_error("the image is damaged: a frame has no pixels");
        }
        if (file.orientation != 0) {
            gdk_pixbuf_set_option(frame, "orientation", std::to_string(file.orientation).c_str());
        }
        return visit(frame, std::max(time, 0));
    };
    if (job.still || file.unplayable || gdk_pixbuf_animation_is_static_image(animation)) {
        return take(gdk_pixbuf_animation_get_static_image(animation), 0);
    }
    // The only way to get the frames is to play them, with our own clock. It runs late by the
    // least that the loader notices, because at the very time when a frame starts, the WebP loader
    // and those that use glycin still give the one before.
    GTimeVal clock{};
    const Ref<GdkPixbufAnimationIter> player(gdk_pixbuf_animation_get_iter(animation, &clock));
    const std::vector<int>& times = file.frame_times;
    g_time_val_add(&clock, times.empty() ? 1 : 1000);
    for (std::size_t count = 1;; ++count) {
        check_frame_count(count, job);
        const int time = times.empty() ? gdk_pixbuf_animation_iter_get_delay_time(player.get())
                                       : times[count - 1];
        if (!take(gdk_pixbuf_animation_iter_get_pixbuf(player.get()), time)) {
            return false;
        }
        // In a file that is fully loaded, "currently loading" means the last frame.
        if (time < 0 || count == file.frames ||
            gdk_pixbuf_animation_iter_on_currently_loading_frame(player.get())) {
            return true;
        }
        g_time_val_add(&clock, time * 1000L);
        // The loaders that use glycin report no change when they first pass the end.
        if (!gdk_pixbuf_animation_iter_advance(player.get(), &clock) && file.frames == 0) {
            return true;
        }
    }
}

void write_frames(const Container& file, const Job& job) {
    check_frame_count(file.frames, job);
    check_work(file);
    const auto animation = load(file, job.target);
    const auto is_dark = [](GdkPixbuf* frame, int) { return dark_on_clear(frame); };
    bool invert = job.colours == "invert" ||
                  (job.colours == "auto" && all_frames(animation.get(), file, job, is_dark));
    // gdk-pixbuf draws the set bits of an XBM black. On a display they are the lit ones.
    if (file.format != nullptr && file.format->name == "XBM") {
        invert = !invert;
    }
    const Size area = job.target.size;
    all_frames(animation.get(), file, job, [&](GdkPixbuf* frame, int time) {
        const Shaped shaped = shape(frame, job.target);
        const std::string gray = flatten(shaped.pixels.get(), area, job.background, invert);
        std::printf("P5\n#%d%s%s\n%d %d\n255\n", time, shaped.blocks ? " blocks" : "",
                    file.unplayable ? " unplayable" : "", area.width, area.height);
        if (std::fwrite(gray.data(), 1, gray.size(), stdout) != gray.size() ||
            std::fflush(stdout) != 0) {
            throw std::runtime_error(g_strerror(errno));
        }
        return true;
    });
}

Job read_job(const std::vector<std::string>& words) {
    if (words.size() != 6) {
        throw std::runtime_error("this program is for 'ssd1327ctl image' to run");
    }
    const auto side = [](const std::string& word) { return std::clamp(std::stoi(word), 1, 4096); };
    return {{{side(words[0]), side(words[1])}, words[2]},
            std::clamp(std::stoi(words[3]), 0, 15) * 17,
            words[4],
            words[5] == "first"};
}

} // namespace
} // namespace ssd1327decode

int main(int argc, char** argv) {
    using namespace ssd1327decode;
    const rlimit cpu{most_cpu_seconds, most_cpu_seconds};
    setrlimit(RLIMIT_CPU, &cpu);
    try {
        const std::vector<std::string> words(argv + 1, argv + argc);
        const Job job = read_job(words);
        write_frames(open_container(read_standard_input(), job.still), job);
        return EXIT_SUCCESS;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return EXIT_FAILURE;
    }
}
