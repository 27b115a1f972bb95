// SPDX-License-Identifier: MIT
// These figures follow the way in which the widgets in daemon/scene/widgets arrange their parts.
#include "screen/row_size.h"

#include <algorithm>
#include <array>
#include <ctime>

#include "common/values/number.h"
#include "sources/machine.h"

namespace ssd1327ctl {
namespace {

constexpr int any_height = 1000;
constexpr int caption_height = 12;

int pick(Density density, std::array<int, 4> choices) {
    return choices.at(static_cast<std::size_t>(density));
}

int font_size_of(const ScreenRow& row, int usual) {
    return ssd1327::to_number<int>(row.option("size")).value_or(usual);
}

/// With the widget's padding.
int text_width(int letters, int size) {
    return letters * size * 58 / 100 + 4;
}

int caption_width(int letters) {
    return letters * 55 / 10 + 4;
}

/// The height of a layer whose widget has this much to show, since it keeps a tenth free.
int padded(int height) {
    return height + (height < 18 ? 2 : 4);
}

int line_height(int size) {
    return size + size / 5;
}

/// Of a layer with one line of text.
int one_line_height(int size) {
    return std::max(size + 2, size * 4 / 3 - 1);
}

struct TextExtent {
    int lines = 1;
    int letters = 0; ///< In the first line.

    explicit TextExtent(std::string_view text) {
        lines += static_cast<int>(std::ranges::count(text, '\n'));
        letters = static_cast<int>(std::ranges::count_if(
            text.substr(0, text.find('\n')), [](char c) { return (c & 0xC0) != 0x80; }));
    }
};

int expected_letters(const ScreenRow& row, bool paired) {
    if (row.source->name() == "hostname") {
        return std::min(static_cast<int>(host_name().size()) + 1, 14);
    }
    if (row.source->name() == "address") {
        return 15;
    }
    return row.figures || row.options.contains("label") ? 6 : paired ? 7 : 10;
}

RowSize text_size(const ScreenRow& row, Density density, bool paired, int room) {
    const int label = TextExtent(row.option("label")).letters;
    const int size = font_size_of(row, pick(density, {9, 10, 12, 14}));
    TextExtent text(row.option("value"));
    text.letters = row.source ? expected_letters(row, paired) : text.letters + 1;
    const bool wraps = row.option("wrap") == "true";
    const bool block = wraps || text.lines > 1;
    const int width = text_width(wraps ? 10 : text.letters, size);
    // Beside the text, a label may take only half of the width.
    const int caption = caption_width(label);
    const int in_one_line = std::max(caption + width, 2 * caption - 4);
    if (label > 0 && !block && size <= 14 && in_one_line <= room) {
        const int smaller = font_size_of(row, std::min(size, 12));
        return {in_one_line, one_line_height(smaller), 0, false, smaller};
    }
    const int body = block ? std::max(text.lines, 2) * line_height(size) : size + size / 6;
    const int height = label > 0 ? padded(caption_height + std::max(body, caption_height))
                       : block   ? padded(body)
                                 : one_line_height(size);
    return {std::max(width, caption), height, wraps ? any_height : 0, false, size};
}

RowSize clock_size(const ScreenRow& row, Density density, bool paired) {
    const std::string format = row.options.contains("format") ? row.option("format") : "%H:%M";
    std::array<char, 128> sample{};
    const std::tm wide_date{.tm_hour = 22, .tm_mday = 23, .tm_mon = 8, .tm_wday = 3};
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" // strftime() has no arguments to misread.
    std::strftime(sample.data(), sample.size() - 1, format.c_str(), &wide_date);
#pragma GCC diagnostic pop
    const TextExtent text(sample.data());
    const std::string_view all(sample.data());
    const TextExtent small(text.lines > 1 ? all.substr(all.rfind('\n') + 1) : "");
    const int captions = caption_height * (text.lines - (row.options.contains("label") ? 0 : 1));
    if (captions == 0 && (paired || row.beside || row.options.contains("size"))) {
        const int size = font_size_of(row, pick(density, {9, 10, 12, 14}));
        return {text_width(text.letters, size) + 2, one_line_height(size), 0, true, size};
    }
    const int size = font_size_of(row, pick(density, {10, 14, 20, 28}));
    return {std::max(text_width(text.letters, size), caption_width(small.letters)),
            padded(size + 2 + captions), captions + 44};
}

RowSize bar_size(const ScreenRow& row, Density density, int room) {
    constexpr int track = 4;
    const int size = font_size_of(row, pick(density, {9, 10, 10, 12}));
    if (!row.options.contains("label") && row.option("number") == "false") {
        return {.width = 40, .height = pick(density, {8, 8, 9, 10}), .padding = 2};
    }
    // In one line, the label has room for about four letters.
    const int label = TextExtent(row.option("label")).letters;
    const int in_one_line = (label > 0 ? 8 : 5) * size + 7;
    if (density <= Density::close && label <= 4 && in_one_line <= room) {
        return {in_one_line, size + 2, 0, false, size};
    }
    return {text_width(label + 6, size), padded(line_height(size) + track), 0, false, size};
}

} // namespace

RowSize size_of(const ScreenRow& row, Density density, bool paired, int room) {
    const int label = TextExtent(row.option("label")).letters;
    room = paired ? 0 : room;
    if (row.kind == "text") {
        return text_size(row, density, paired, room);
    }
    if (row.kind == "clock") {
        return clock_size(row, density, paired);
    }
    if (row.kind == "bar") {
        return bar_size(row, density, room);
    }
    if (row.kind == "gauge" || row.kind == "qr") {
        const int side = pick(density, {44, 48, 52, 60});
        return {row.kind == "qr" ? side : std::max(side - 6, caption_width(label)), side,
                paired ? 64 : any_height};
    }
    if (row.kind == "image") {
        const int side = pick(density, {16, 24, 32, 40});
        return {side, side, paired ? 0 : any_height, true};
    }
    if (row.kind == "list") {
        return {60, pick(density, {40, 40, 52, 64}), any_height};
    }
    const int size = font_size_of(row, pick(density, {9, 10, 10, 12}));
    return {text_width(label + 6, size), padded(line_height(size) + pick(density, {8, 10, 14, 22})),
            any_height, false, row.kind == "graph" ? size : 0};
}

} // namespace ssd1327ctl
