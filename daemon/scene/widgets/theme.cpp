// SPDX-License-Identifier: MIT
#include "scene/widgets/theme.h"

#include "scene/draw/fit.h"
#include "scene/input.h"

namespace ssd1327d {
namespace {

constexpr Option label_option{Option::widget, "label", "TEXT", "A small caption"};

} // namespace

Theme::Theme(OptionReader& options)
    : bright(read_level(options)),
      font(read_font(options)),
      label(clean_text(options.text(label_option, limits::name_bytes).value_or(""))) {
    std::ranges::replace(label, '\n', ' ');
}

ssd1327::Rect Theme::content(ssd1327::Size size) {
    return draw::inset(ssd1327::Rect::of(size), std::min(size.width / 8, 2),
                       std::min(size.height / 10, 2));
}

int Theme::size_to_fit(draw::Typesetter& typesetter, std::string_view line,
                       ssd1327::Size box) const {
    if (font.size) {
        return *font.size;
    }
    const auto fits = [&](int size) { return typesetter.width_of(line, style(size)) <= box.width; };
    return draw::largest_size(box.height * 5 / 4, fits).value_or(draw::smallest_readable_size);
}

int LineWriter::write(std::string_view line, ssd1327::Rect box, int size, int level,
                      draw::Align align) const {
    if (line.empty() || box.width <= 0) {
        return 0;
    }
    draw::TextStyle style = theme.style(size);
    style.width = box.width;
    style.align = align;
    const int baseline = box.y + (box.height + Theme::cap_height(size)) / 2;
    return typesetter.write(frame, {box.x, baseline}, line, style, level);
}

void LineWriter::heading(ssd1327::Rect row, std::string_view figures, int size) const {
    if (const int taken = write(figures, row, size, theme.bright, draw::Align::right); taken > 0) {
        row.width -= taken + Theme::gap;
    }
    write(theme.label, row, size, theme.dim());
}

ssd1327::Rect take_top(ssd1327::Rect& area, int height) {
    const ssd1327::Rect top{area.x, area.y, area.width, std::min(height, area.height)};
    area.y += top.height;
    area.height -= top.height;
    return top;
}

std::vector<std::string_view> lines_of(std::string_view text) {
    std::vector<std::string_view> lines;
    while (!text.empty()) {
        lines.push_back(text.substr(0, text.find('\n')));
        text.remove_prefix(std::min(lines.back().size() + 1, text.size()));
    }
    return lines;
}

} // namespace ssd1327d
