// SPDX-License-Identifier: MIT
// Decodes an image for ssd1327ctl, its only caller; see picture/image_file.h.
//
//     ssd1327-decode WIDTH HEIGHT fit|fill|stretch|unscaled LEVEL plain|invert first|all
//
// The file comes on standard input. Each frame is written as a PGM of WIDTH x HEIGHT, whose comment
// is its time in milliseconds. On failure, the last line of standard error is for the user.
#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>
#include <vector>

#include "load.h"

namespace ssd1327decode {
namespace {

constexpr std::size_t most_bytes = std::size_t{64} << 20; // Of the file, and of all frames.
constexpr rlim_t most_cpu_seconds = 60;

struct Job {
    Target target;
    int background = 0; ///< From 0 to 255.
    bool invert = false;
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

Ref<GdkPixbuf> own(GdkPixbuf* pixbuf) {
    if (pixbuf == nullptr) {
        throw std::runtime_error("the image is damaged, or too large for this machine's memory");
    }
    return Ref<GdkPixbuf>(pixbuf);
}

/// Upright, scaled, and cropped to the target. Cropping comes first, so that a very thin image is
/// cheap.
Ref<GdkPixbuf> shape(GdkPixbuf* frame, const Target& target) {
    const auto upright = own(gdk_pixbuf_apply_embedded_orientation(frame));
    const Size whole{gdk_pixbuf_get_width(upright.get()), gdk_pixbuf_get_height(upright.get())};
    const Size scaled = target.scaled(whole);
    const Size seen{std::min(scaled.width, target.size.width),
                    std::min(scaled.height, target.size.height)};
    const auto part = [](int length, int numerator, int denominator) {
        return std::max(1, static_cast<int>(std::int64_t{length} * numerator / denominator));
    };
    const int width = part(whole.width, seen.width, scaled.width);
    const int height = part(whole.height, seen.height, scaled.height);
    const auto middle = own(gdk_pixbuf_new_subpixbuf(upright.get(), (whole.width - width) / 2,
                                                     (whole.height - height) / 2, width, height));
    return own(gdk_pixbuf_scale_simple(middle.get(), seen.width, seen.height, GDK_INTERP_BILINEAR));
}

/// The frame in gray, centred on the background.
std::string flatten(GdkPixbuf* frame, const Job& job) {
    const auto shaped = shape(frame, job.target);
    const Size area = job.target.size;
    const Size size{gdk_pixbuf_get_width(shaped.get()), gdk_pixbuf_get_height(shaped.get())};
    const int channels = gdk_pixbuf_get_n_channels(shaped.get());
    const std::size_t stride = gdk_pixbuf_get_rowstride(shaped.get());
    const guint8* pixels = gdk_pixbuf_read_pixels(shaped.get());

    std::string gray(static_cast<std::size_t>(area.width) * area.height,
                     static_cast<char>(job.background));
    for (int y = 0; y < size.height; ++y) {
        const int start =
            ((area.height - size.height) / 2 + y) * area.width + (area.width - size.width) / 2;
        for (int x = 0; x < size.width; ++x) {
            const guint8* rgba = pixels + y * stride + x * channels;
            const int luma = (54 * rgba[0] + 183 * rgba[1] + 19 * rgba[2] + 128) / 256; // BT.709
            const int alpha = channels == 4 ? rgba[3] : 255;
            const int value = job.invert ? 255 - luma : luma;
            gray[start + x] =
                static_cast<char>((value * alpha + job.background * (255 - alpha) + 127) / 255);
        }
    }
    return gray;
}

void write_frame(GdkPixbuf* frame, int milliseconds, const Job& job) {
    if (frame == nullptr) {
        throw std::runtime_error("the image is damaged: a frame has no pixels");
    }
    const std::string gray = flatten(frame, job);
    std::printf("P5\n#%d\n%d %d\n255\n", milliseconds, job.target.size.width,
                job.target.size.height);
    if (std::fwrite(gray.data(), 1, gray.size(), stdout) != gray.size() ||
        std::fflush(stdout) != 0) {
        throw std::runtime_error(g_strerror(errno));
    }
}

void write_frames(GdkPixbufAnimation* animation, const Job& job) {
    if (job.still || gdk_pixbuf_animation_is_static_image(animation)) {
        write_frame(gdk_pixbuf_animation_get_static_image(animation), 0, job);
        return;
    }
    // The only way to get the frames is to play them, with our own clock.
    GTimeVal clock{};
    const Ref<GdkPixbufAnimationIter> player(gdk_pixbuf_animation_get_iter(animation, &clock));
    const std::size_t most_frames = most_bytes / job.target.size.width / job.target.size.height;
    for (std::size_t count = 0; count < most_frames; ++count) {
        const int time = gdk_pixbuf_animation_iter_get_delay_time(player.get());
        write_frame(gdk_pixbuf_animation_iter_get_pixbuf(player.get()), std::max(time, 0), job);
        // In a file that is fully loaded, "currently loading" means the last frame.
        if (time < 0 || gdk_pixbuf_animation_iter_on_currently_loading_frame(player.get())) {
            return;
        }
        g_time_val_add(&clock, time * 1000L);
        gdk_pixbuf_animation_iter_advance(player.get(), &clock);
    }
    throw std::runtime_error("it has more than " + std::to_string(most_frames) +
                             " frames; play it with stream, or show one with --still");
}

Job read_job(const std::vector<std::string>& words) {
    if (words.size() != 6) {
        throw std::runtime_error("this program is for 'ssd1327ctl image' to run");
    }
    const auto side = [](const std::string& word) { return std::clamp(std::stoi(word), 1, 4096); };
    return {{{side(words[0]), side(words[1])}, words[2]},
            std::clamp(std::stoi(words[3]), 0, 15) * 17,
            words[4] == "invert",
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
        write_frames(load(read_standard_input(), job.target).get(), job);
        return EXIT_SUCCESS;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
        return EXIT_FAILURE;
    }
}
