// SPDX-License-Identifier: MIT
#include "preview/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include "common/program/terminal_picture.h"
#include "common/text/utf8.h"
#include "preview/montage.h"
#include "preview/waiting.h"

namespace ssd1327::screen {
namespace {

using Lines = std::vector<std::string>;

constexpr auto typed_keys = std::to_array<std::pair<std::string_view, const char*>>({
    {"\033[A", "KEY_UP"},
    {"\033OA", "KEY_UP"},
    {"\033[B", "KEY_DOWN"},
    {"\033OB", "KEY_DOWN"},
    {"\033[C", "KEY_RIGHT"},
    {"\033OC", "KEY_RIGHT"},
    {"\033[D", "KEY_LEFT"},
    {"\033OD", "KEY_LEFT"},
    {"\n", "KEY_ENTER"},
    {"\r", "KEY_ENTER"},
    {" ", "KEY_SPACE"},
});

/// These stand for the file's keys, which a keyboard may not have.
constexpr std::string_view shortcuts = "1234567890abcdefghijklmnop";

void take_typed(std::string_view typed, Preview& preview) {
    while (!typed.empty()) {
        const auto* key = std::ranges::find_if(
            typed_keys, [&](const auto& each) { return typed.starts_with(each.first); });
        if (key != typed_keys.end()) {
            preview.press(key->second);
            typed.remove_prefix(key->first.size());
            continue;
        }
        // A terminal sends the bytes of one key together, so an escape at the end is Esc itself.
        if (typed.front() == '\033') {
            if (typed.size() == 1) {
                preview.press("KEY_ESC");
            }
            return;
        }
        const std::vector<std::string> keys = preview.keys();
        if (typed.front() == 'q' || typed.front() == 'Q') {
            throw Stopped();
        }
        if (typed.front() == '\t') {
            preview.turn_page();
        } else if (const std::size_t i = shortcuts.find(typed.front()); i < keys.size()) {
            preview.press(keys[i]);
        }
        typed.remove_prefix(1);
    }
}

/// Breaks the text between words, where it can.
void add_wrapped(Lines& lines, const std::string& text, int width, const char* style) {
    const std::string safe = printable(text);
    for (std::string_view rest : lines_of(safe)) {
        while (!rest.empty()) {
            std::string_view after = rest;
            for (int i = 0; i < width && !after.empty(); ++i) {
                utf8::take(after);
            }
            std::size_t size = rest.size() - after.size();
            if (const std::size_t space = rest.rfind(' ', size);
                !after.empty() && space != rest.npos && space > 0) {
                size = space;
            }
            lines.push_back(fmt::format("\033[{}m{}\033[0m", style, rest.substr(0, size)));
            rest = trim(rest.substr(size));
        }
    }
}

Lines text_of(const Preview& preview, const std::string& remark, int width) {
    constexpr const char* red = "1;31";
    constexpr const char* faint = "2";
    std::string help = "q: quit, Tab: next page";
    const std::vector<std::string> keys = preview.keys();
    for (std::size_t i = 0; i < std::min(keys.size(), shortcuts.size()); ++i) {
        help += fmt::format(", {}:{}", shortcuts[i], keys[i]);
    }
    Lines lines;
    add_wrapped(lines, preview.mistake(), width, red);
    add_wrapped(lines, help, width, faint);
    for (const std::string& message : preview.messages()) {
        add_wrapped(lines, message, width, "0");
    }
    add_wrapped(lines, remark, width, faint);
    return lines;
}

/// The text goes beside the picture or below it, whichever leaves the picture larger. The picture
/// is in half blocks if they fit, and else in Braille dots, of which a letter has four times as
/// many.
Lines frame_of(Preview& preview) {
    constexpr int least_columns = 30;
    constexpr int least_lines = 5;
    GrayImage image = montage_of(preview.glasses());
    const client::Extent size = terminal_size().value_or(client::Extent{80, 24});
    const auto scale_in = [&](int columns, int lines) {
        const double scale = std::min(2.0 * columns / image.width, 4.0 * lines / image.height);
        return scale >= 2 ? 2 : std::min(scale, 1.0);
    };
    const double beside = scale_in(size.width - least_columns, size.height);
    const double scale = std::max(beside, scale_in(size.width, size.height - least_lines));
    std::string remark;
    if (scale < 2) {
        remark = fmt::format(
            "The picture is {}. For each pixel's gray, make the terminal {}x{}, or add --http "
            "8080.",
            scale < 1 ? "shrunk" : "in dots", image.width, image.height / 2 + least_lines);
    }
    if (scale < 1) {
        image = image.fitted({std::max(static_cast<int>(image.width * scale), 1),
                              std::max(static_cast<int>(image.height * scale), 1)});
    }
    Lines lines = scale < 2 ? braille_dots(image) : half_blocks(image);
    const int left = scale > beside ? 0 : (scale < 2 ? (image.width + 1) / 2 : image.width) + 1;
    std::size_t next = left > 0 ? 0 : lines.size();
    for (const std::string& line : text_of(preview, remark, std::max(size.width - left - 1, 1))) {
        if (next == lines.size()) {
            lines.emplace_back(std::max(left - 1, 0), ' ');
        }
        lines[next++] += (left > 0 ? " " : "") + line;
    }
    lines.resize(size.height);
    return lines;
}

} // namespace

void show_in_terminal(Loop& loop, Preview& preview) {
    AlternateScreen screen;
    std::optional<ReadWatch> keyboard;
    if (screen.keyboard() >= 0) {
        keyboard.emplace(loop, screen.keyboard(), [&] {
            std::array<char, 256> typed{};
            const ssize_t count = read(screen.keyboard(), typed.data(), typed.size());
            if (count <= 0) {
                throw Stopped();
            }
            take_typed({typed.data(), static_cast<std::size_t>(count)}, preview);
        });
    }
    Timer timer(loop, [&] { loop.quit(); });
    for (;;) {
        screen.show(frame_of(preview));
        timer.after(std::chrono::milliseconds(50));
        loop.run();
    }
}

} // namespace ssd1327::screen
