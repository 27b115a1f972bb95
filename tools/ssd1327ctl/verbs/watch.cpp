// SPDX-License-Identifier: MIT
#include <unistd.h>

#include <algorithm>

#include "base/report.h"
#include "base/stop_signals.h"
#include "common/picture/gray_image.h"
#include "common/program/terminal_picture.h"
#include "verbs/hand_over.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

/// Shrinks the image by the smallest whole factor that makes it fit the terminal, if there is one.
GrayImage fit_terminal(const GrayImage& image, bool height_too) {
    const std::optional<client::Extent> size = terminal_size();
    if (!size) {
        return image;
    }
    const int across = (image.width + size->width - 1) / size->width;
    const int down = (image.height + 2 * size->height - 1) / (2 * size->height);
    return image.reduced(std::max({1, across, height_too ? down : 1}));
}

bool quit_key_pressed() {
    char key = 0;
    return read(STDIN_FILENO, &key, 1) != 1 || key == 'q' || key == 'Q';
}

void run_watch(Context& context, const Arguments& args) {
    if (args.has("--http")) {
        if (args.has("--once") || args.has("--fps")) {
            throw Failure(Status::usage, "--once and --fps are for the terminal; leave out --http");
        }
        hand_over(context, {.task = ScreenRequest::Task::watch, .http = http_place(args)});
    }
    const std::chrono::milliseconds period(1000 / args.integer("--fps", 20, {1, 100}));
    const GrayImage first = take_screenshot(context.display());
    if (args.flag("--once") || isatty(STDOUT_FILENO) == 0) {
        for (const std::string& line : half_blocks(fit_terminal(first, false))) {
            print(line + '\n');
        }
        return;
    }
    context.stop_activating();
    StopSignals signals;
    AlternateScreen screen;
    for (GrayImage image = first;; image = take_screenshot(context.display())) {
        screen.show(half_blocks(fit_terminal(image, true)));
        const auto event = signals.wait(period, screen.keyboard());
        if (event == StopSignals::Event::stop ||
            (event == StopSignals::Event::input && quit_key_pressed())) {
            return;
        }
    }
}

} // namespace

Verb watch_verb() {
    return {"watch",
            "Show the live picture in the terminal",
            {{"--once", "Print one picture and end, as happens without a terminal"},
             {"--fps N", "Pictures a second; 20"},
             http_flag},
            run_watch,
            Verb::Effect::none,
            "q or Ctrl-C ends it. A picture too large for the terminal is shrunk: 128x128\n"
            "needs 128 columns and 64 lines."};
}

} // namespace ssd1327::ctl
