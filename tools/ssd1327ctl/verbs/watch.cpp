// SPDX-License-Identifier: MIT
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "base/report.h"
#include "base/stop_signals.h"
#include "common/picture/gray_image.h"
#include "common/program/terminal_keys.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

/// The nearest gray of the 256-colour palette, which more terminals have than direct colour:
/// 16 is black, 232 to 255 are the values 8, 18, ... 238, and 231 is white.
int palette_gray(int value) {
    return value < 4 ? 16 : value > 246 ? 231 : 232 + std::min((value - 3) / 10, 23);
}

/// Two rows of pixels a line: the upper is the half block's colour, the lower its background.
Words half_blocks(const GrayImage& image) {
    Words lines;
    for (int y = 0; y < image.height; y += 2) {
        std::string& line = lines.emplace_back();
        std::pair colours{-1, -1};
        for (int x = 0; x < image.width; ++x) {
            const std::pair wanted{palette_gray(image.at(x, y)),
                                   palette_gray(y + 1 < image.height ? image.at(x, y + 1) : 0)};
            if (std::exchange(colours, wanted) != wanted) {
                line += fmt::format("\033[38;5;{};48;5;{}m", wanted.first, wanted.second);
            }
            line += "▀";
        }
        line += "\033[0m";
    }
    return lines;
}

/// Shrinks the image by the smallest whole factor that makes it fit the terminal, if there is one.
GrayImage fit_terminal(const GrayImage& image, bool height_too) {
    winsize size{};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0) {
        return image;
    }
    const int across = (image.width + size.ws_col - 1) / size.ws_col;
    const int down = (image.height + 2 * size.ws_row - 1) / (2 * size.ws_row);
    return image.reduced(std::max({1, across, height_too ? down : 1}));
}

/// Takes over the terminal, and restores it afterwards.
class AlternateScreen {
public:
    AlternateScreen() { print("\033[?1049h\033[?25l"); }

    ~AlternateScreen() {
        std::fputs("\033[0m\033[?25h\033[?1049l", stdout);
        std::fflush(stdout);
    }

    AlternateScreen(const AlternateScreen&) = delete;
    AlternateScreen& operator=(const AlternateScreen&) = delete;

    /// -1 if there is none.
    int keyboard() const { return keys_.fd(); }

    /// Rewrites only the lines that changed.
    void show(const GrayImage& image) {
        if (image == image_) {
            return;
        }
        const bool resized = image.width != image_.width || image.height != image_.height;
        Words lines = half_blocks(image);
        std::string update = resized ? "\033[2J" : "";
        for (std::size_t i = 0; i < lines.size(); ++i) {
            if (resized || lines[i] != lines_[i]) {
                update += fmt::format("\033[{};1H{}", i + 1, lines[i]);
            }
        }
        print(update);
        image_ = image;
        lines_ = std::move(lines);
    }

private:
    TerminalKeys keys_{STDIN_FILENO};
    GrayImage image_;
    Words lines_;
};

bool quit_key_pressed() {
    char key = 0;
    return read(STDIN_FILENO, &key, 1) != 1 || key == 'q' || key == 'Q';
}

void run_watch(Context& context, const Arguments& args) {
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
        screen.show(fit_terminal(image, true));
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
             {"--fps N", "Pictures a second; 20"}},
            run_watch,
            Verb::Effect::none,
            "q or Ctrl-C ends it. A picture too large for the terminal is shrunk: 128x128\n"
            "needs 128 columns and 64 lines."};
}

} // namespace ssd1327::ctl
