// SPDX-License-Identifier: MIT
#include "console/terminal.h"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <utility>

#include "common/text/utf8.h"

namespace ssd1327::ctl {
namespace {

/// Leaves room above for bold, which is brighter instead of wider.
constexpr int normal_level = 12;

/// Red and blue are dark by luminance, but programs use them to make text stand out.
int colour_level(const VTermScreen* screen, VTermColor colour) {
    vterm_screen_convert_color_to_rgb(screen, &colour);
    return std::max({colour.rgb.red, colour.rgb.green, colour.rgb.blue}) >> 4;
}

/// The Latin, Greek and Cyrillic that a monospaced font can be trusted to have.
bool is_common(const VTermScreenCell& cell) {
    const char32_t c = cell.chars[0];
    const bool letter = c < 0x7F || (c >= 0xC0 && c < 0x180) || (c >= 0x3A3 && c < 0x3CF) ||
                        (c >= 0x400 && c < 0x460);
    return c == 0 || (letter && cell.chars[1] == 0);
}

Run cell_run(const VTermScreen* screen, const VTermScreenCell& cell, int column) {
    Run run{.column = column, .cells = std::max<int>(cell.width, 1), .common = is_common(cell)};
    for (int i = 0; i < VTERM_MAX_CHARS_PER_CELL && cell.chars[i] != 0; ++i) {
        ssd1327::utf8::append(run.text, cell.chars[i]);
    }
    run.text = run.text.empty() ? " " : run.text;
    run.level = VTERM_COLOR_IS_DEFAULT_FG(&cell.fg) ? normal_level : colour_level(screen, cell.fg);
    run.level = cell.attrs.bold != 0 ? std::min(run.level + 3, 15) : run.level;
    run.background = VTERM_COLOR_IS_DEFAULT_BG(&cell.bg) ? 0 : colour_level(screen, cell.bg);
    if (run.background != 0 && std::abs(run.level - run.background) < 6) {
        run.level = run.background > 7 ? 0 : 15; // Two colours may be one gray.
    }
    if (cell.attrs.reverse != 0) {
        std::swap(run.level, run.background);
    }
    run.underline = cell.attrs.underline != 0;
    return run;
}

bool can_join(const Run& run, const Run& next) {
    return run.common && next.common && run.level == next.level &&
           run.background == next.background && run.underline == next.underline;
}

/// How many bytes at the end must wait: a newline, or the start of a character.
std::size_t unfinished_tail(std::string_view bytes) {
    if (bytes.ends_with('\n')) {
        return 1;
    }
    for (std::size_t back = 1; back <= std::min<std::size_t>(3, bytes.size()); ++back) {
        const int length = std::countl_one(static_cast<unsigned char>(bytes[bytes.size() - back]));
        if (length != 1) {
            return length <= 4 && std::cmp_greater(length, back) ? back : 0;
        }
    }
    return 0;
}

} // namespace

// With no wrapping, the rest of a long line piles up in the last cells, so those are kept hidden.
Terminal::Terminal(int columns, int rows, bool wrap)
    : columns_(columns),
      vterm_(vterm_new(rows, wrap ? columns : columns + 2)),
      screen_(vterm_obtain_screen(vterm_.get())) {
    vterm_set_utf8(vterm_.get(), 1);
    // Replies to a program's queries cannot be sent back through a pipe.
    vterm_output_set_callback(vterm_.get(), [](const char*, std::size_t, void*) {}, nullptr);
    vterm_screen_enable_altscreen(screen_, 1);
    vterm_screen_reset(screen_, 1);
    feed(wrap ? "" : "\033[?7l");
}

void Terminal::write(std::string_view bytes) {
    pending_ += bytes;
    const std::size_t whole = pending_.size() - unfinished_tail(pending_);
    feed(std::string_view(pending_).substr(0, whole));
    pending_.erase(0, whole);
}

void Terminal::finish() {
    if (pending_ != "\n") {
        feed(std::exchange(pending_, {}));
    }
}

void Terminal::feed(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        filter_.put(ssd1327::utf8::take_or_windows_1252(bytes), text);
    }
    vterm_input_write(vterm_.get(), text.data(), text.size());
}

Row Terminal::to_row(const VTermScreenCell* cells) const {
    Row row;
    for (int column = 0; column < columns_;) {
        Run run = cell_run(screen_, cells[column], column);
        column += run.cells;
        if (!row.empty() && can_join(row.back(), run)) {
            row.back().text += run.text;
            row.back().cells += run.cells;
        } else {
            row.push_back(std::move(run));
        }
    }
    return row;
}

std::vector<Row> Terminal::rows() const {
    int height = 0;
    int width = 0;
    vterm_get_size(vterm_.get(), &height, &width);
    std::vector<Row> all;
    std::vector<VTermScreenCell> cells(width);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            vterm_screen_get_cell(screen_, {y, x}, &cells[x]);
        }
        all.push_back(to_row(cells.data()));
    }
    return all;
}

} // namespace ssd1327::ctl
