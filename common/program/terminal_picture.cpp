// SPDX-License-Identifier: MIT
#include "common/program/terminal_picture.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "common/program/messages.h"
#include "common/text/utf8.h"

namespace ssd1327 {
namespace {

/// The nearest gray of the 256-colour palette, which more terminals have than direct colour:
/// 16 is black, 232 to 255 are the values 8, 18, ... 238, and 231 is white.
int palette_gray(int value) {
    return value < 4 ? 16 : value > 246 ? 231 : 232 + std::min((value - 3) / 10, 23);
}

/// To a letter's colour, and that of its background.
std::string colour_change(std::pair<int, int> colours) {
    return fmt::format("\033[38;5;{};48;5;{}m", colours.first, colours.second);
}

struct BrailleCell {
    char32_t letter = U'\u2800';
    std::pair<int, int> colours;
};

BrailleCell braille_cell(const GrayImage& image, int left, int top) {
    // In the order of Unicode's bits.
    constexpr auto dots = std::to_array<std::pair<int, int>>(
        {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}});
    constexpr int faintest_dot = 64;
    std::array<int, dots.size()> grays{};
    std::ranges::transform(dots, grays.begin(), [&](std::pair<int, int> dot) {
        const auto [x, y] = std::pair(left + dot.first, top + dot.second);
        return x < image.width && y < image.height ? image.at(x, y) : 0;
    });
    const auto [darkest, lightest] = std::ranges::minmax(grays);
    BrailleCell cell{
        .colours = {palette_gray(lightest), palette_gray(darkest < faintest_dot ? darkest : 0)}};
    for (std::size_t i = 0; i < grays.size(); ++i) {
        cell.letter |= grays[i] >= std::max(lightest / 2, faintest_dot) ? 1U << i : 0;
    }
    return cell;
}

} // namespace

std::optional<client::Extent> terminal_size() {
    winsize size{};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0 || size.ws_row == 0) {
        return std::nullopt;
    }
    return client::Extent{size.ws_col, size.ws_row};
}

/// The upper pixel is the half block's colour, and the lower its background.
std::vector<std::string> half_blocks(const GrayImage& image) {
    std::vector<std::string> lines;
    for (int y = 0; y < image.height; y += 2) {
        std::string& line = lines.emplace_back();
        std::pair colours{-1, -1};
        for (int x = 0; x < image.width; ++x) {
            const std::pair wanted{palette_gray(image.at(x, y)),
                                   palette_gray(y + 1 < image.height ? image.at(x, y + 1) : 0)};
            if (std::exchange(colours, wanted) != wanted) {
                line += colour_change(wanted);
            }
            line += "▀";
        }
        line += "\033[0m";
    }
    return lines;
}

std::vector<std::string> braille_dots(const GrayImage& image) {
    std::vector<std::string> lines;
    for (int y = 0; y < image.height; y += 4) {
        std::string& line = lines.emplace_back();
        std::pair colours{-1, -1};
        for (int x = 0; x < image.width; x += 2) {
            const BrailleCell cell = braille_cell(image, x, y);
            if (std::exchange(colours, cell.colours) != cell.colours) {
                line += colour_change(cell.colours);
            }
            utf8::append(line, cell.letter);
        }
        line += "\033[0m";
    }
    return lines;
}

// Also hides the cursor, and keeps a long line from running on in the next.
AlternateScreen::AlternateScreen() : keys_(STDIN_FILENO) {
    print("\033[?1049h\033[?25l\033[?7l");
}

AlternateScreen::~AlternateScreen() {
    std::fputs("\033[0m\033[?7h\033[?25h\033[?1049l", stdout);
    std::fflush(stdout);
}

void AlternateScreen::show(std::vector<std::string> lines) {
    const std::optional<client::Extent> size = terminal_size();
    const bool anew = std::exchange(size_, size) != size || lines.size() != lines_.size();
    std::string update = anew ? "\033[2J" : "";
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (anew || lines[i] != lines_[i]) {
            update += fmt::format("\033[{};1H\033[K{}", i + 1, lines[i]);
        }
    }
    print(update);
    lines_ = std::move(lines);
}

} // namespace ssd1327
