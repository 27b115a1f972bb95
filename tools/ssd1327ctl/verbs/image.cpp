// SPDX-License-Identifier: MIT
#include <thread>

#include "base/report.h"
#include "common/picture/image_file.h"
#include "picture/player.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

std::string_view scaling_from(const Arguments& args) {
    std::string_view chosen;
    for (const std::string_view flag : {"--fit", "--fill", "--stretch", "--unscaled"}) {
        if (args.flag(flag) && !std::exchange(chosen, flag.substr(2)).empty()) {
            throw Failure(Status::usage,
                          "give only one of --fit, --fill, --stretch and --unscaled");
        }
    }
    return chosen.empty() ? "fit" : chosen;
}

std::string_view colours_from(const Arguments& args, int background) {
    constexpr int shows_black = 3; // From this level on, a black drawing can be seen on it.
    if (args.has("--invert")) {
        return args.flag("--invert") ? "invert" : "plain";
    }
    return background < shows_black ? "auto" : "plain";
}

client::Area image_area(Context& context, const Arguments& args) {
    constexpr int largest = 1024;
    std::vector<int> box = args.integers("--area");
    if (!args.has("--area")) {
        const client::Extent size = context.canvas_size(args);
        box = {0, 0, size.width, size.height};
    }
    if (box.size() != 4 || std::min(box[2], box[3]) < 1 || std::max(box[2], box[3]) > largest) {
        throw Failure(Status::usage, "--area must be X,Y,WIDTH,HEIGHT, with sides from 1 to 1024");
    }
    return {box[0], box[1], box[2], box[3]};
}

/// Keeps the animation's own speed on a slow bus by leaving out frames whose time has passed.
template <typename Show>
void play(const std::vector<TimedImage>& frames, int loops, const Show& show) {
    auto due = std::chrono::steady_clock::now();
    for (std::int64_t loop = 1; loops == 0 || loop <= loops; ++loop) {
        for (const TimedImage& frame : frames) {
            due += frame.time;
            if (std::chrono::steady_clock::now() < due ||
                (loop == loops && &frame == &frames.back())) {
                show(frame);
                std::this_thread::sleep_until(due);
            }
        }
    }
}

void run_image(Context& context, const Arguments& args) {
    const int background = args.integer("--background", 0, {0, 15});
    ImageRequest request{.scaling = scaling_from(args),
                         .background = background,
                         .colours = colours_from(args, background),
                         .still = args.flag("--still") || context.in_batch()};
    const int loops = args.integer("--loop", 1, {0, 1'000'000});
    Dither dither = dither_from(args, Dither::none);
    const Input file(file_operand(context, args));
    const client::Area area = image_area(context, args);
    request.size = {area.width, area.height};

    const std::vector<TimedImage> frames = decode_image(file, request);
    if (frames.front().unplayable && !request.still) {
        complain(file.name() +
                 ": only the first frame is shown; to play it, save it as GIF or WebP");
    }
    if (!args.has("--dither") && (!frames.front().blocks || context.levels() == 2)) {
        dither = frames.size() == 1 ? Dither::floyd_steinberg : Dither::ordered;
    }
    if (frames.size() == 1) {
        context.canvas(args).blit(area, "gray4",
                                  to_gray4(frames.front().image, dither, context.levels()));
        return;
    }
    Player player(context, args, dither);
    play(frames, loops, [&](const TimedImage& frame) { player.show(frame.image, area.x, area.y); });
}

} // namespace

Verb image_verb() {
    return {
        "image",
        "Show a PNG, JPEG, GIF, WebP, SVG or other image file",
        {{"[FILE]", "Standard input if there is none"},
         {"--fit", "Show all of the image, as large as fits; the default"},
         {"--fill", "Cover the whole area, and crop the rest"},
         {"--stretch", "Cover the whole area, whatever the proportions"},
         {"--unscaled", "Centre the image, pixel for pixel"},
         {"--area X,Y,W,H", "Where it goes; the whole canvas"},
         {"--background LEVEL", "Around the image, and behind its transparent parts; 0"},
         {"--invert[=FLAG]", "Swap dark and light; by default only for a dark icon"},
         {"--dither METHOD", "floyd-steinberg, atkinson, ordered or none"},
         {"--loop N", "Play an animation this many times; 1. 0 is forever"},
         {"--still", "Show only an animation's first frame, as a batch does"},
         layer_option},
        run_image,
        Verb::Effect::scene,
        "A photograph is turned upright by its EXIF orientation. A small image is enlarged by a\n"
        "whole number, and stays sharp. The default dithering is none for such an image on a\n"
        "gray panel, ordered for an animation, and else floyd-steinberg."};
}

} // namespace ssd1327::ctl
