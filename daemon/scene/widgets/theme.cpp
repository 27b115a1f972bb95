// SPDX-License-Identifier: MIT
#include "scene/widgets/theme.h"

#include "scene/draw/fit.h"
#include "scene/draw/pixels.h"

namespace ssd1327d {

Theme::Theme(const OptionValues& options)
    : bright(*options.integer("level")),
      font(options),
      label(clean_text(options.text("label").value_or(""))),
      icon(ssd1327::trim(clean_text(options.text("icon").value_or("")))) {
    std::ranges::replace(label, '\n', ' ');
}

ssd1327::Rect Theme::content(ssd1327::Size size) {
    return draw::inset(ssd1327::Rect::of(size), std::min(size.width / 8, 2),
                       std::min(size.height / 10, 2));
}

int Theme::caption_width(draw::Typesetter& typesetter, int size) const {
    return icon_room(icon, size) + (label.empty() ? 0 : typesetter.width_of(label, style(size)));
}

int Theme::size_to_fit(draw::Typesetter& typesetter, std::string_view line, ssd1327::Size box,
                       std::string_view icon_before) const {
    if (font.size) {
        return *font.size;
    }
    const auto fits = [&](int size) {
        return icon_room(icon_before, size) + typesetter.width_of(line, style(size)) <= box.width;
    };
    return draw::largest_size(box.height * 5 / 4, fits).value_or(draw::smallest_readable_size);
}

std::string Theme::figures_to_fit(draw::Typesetter& typesetter, const Scale& scale,
                                  std::optional<double> value, int size, int width) const {
    // No digit is as wide as the font is high, so short figures need not be measured.
    const auto fits = [&](const std::string& text) {
        return std::ssize(text) * size <= width || typesetter.width_of(text, style(size)) <= width;
    };
    if (std::string figures = scale.figures(value); !value || figures.empty() || fits(figures)) {
        return figures;
    }
    const std::vector<std::string> shorter = scale.shorter_figures(*value);
    const auto found = std::ranges::find_if(shorter, fits);
    return found != shorter.end() ? *found : "…";
}

std::optional<int> Theme::size_for(const Rooms& rooms) const {
    if (!font.size) {
        return rooms.text_size();
    }
    const bool outgrown = rooms.for_headline() && rooms.text_size().value_or(INT_MAX) > *font.size;
    return outgrown ? std::nullopt : font.size;
}

Room Theme::room(Form form, ssd1327::Size content, int size) const {
    Room made{form, padded_width(content.width), padded(content.height)};
    if (!font.size) {
        made.options["size"] = std::to_string(size);
    }
    return made;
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

void LineWriter::write_with_icon(std::string_view icon, std::string_view line, ssd1327::Rect box,
                                 int size, int level, draw::Align align) const {
    const int room = Theme::icon_room(icon, size);
    const int width =
        write(line, {box.x + room, box.y, box.width - room, box.height}, size, level, align);
    if (icon.empty() || box.empty()) {
        return;
    }
    // The font leaves a twelfth free around an icon, so alone it needs no gap.
    const int side = Theme::icon_side(size);
    const int x =
        box.x +
        draw::indent_for(align, std::max(box.width - width - (width > 0 ? room : side - 2), 0));
    const int y = box.y + (box.height + Theme::cap_height(size)) / 2 -
                  (Theme::cap_height(size) + side + 1) / 2;
    typesetter.write_icon(frame, {x - 1, y}, icon, side, theme.bright);
}

void LineWriter::shade(ssd1327::Rect area) const {
    if (!typesetter.two_levels()) {
        draw::fill(frame, area, theme.faint());
        return;
    }
    area = intersect(area, ssd1327::Rect::of(frame.size()));
    for (int y = area.bottom() - 1; y >= area.y; y -= 2) {
        for (int x = area.x + area.x % 2; x < area.right(); x += 2) {
            frame.set(x, y, theme.bright);
        }
    }
}

ssd1327::Rect take_top(ssd1327::Rect& area, int height) {
    const ssd1327::Rect top{area.x, area.y, area.width, std::min(height, area.height)};
    area.y += top.height;
    area.height -= top.height;
    return top;
}

} // namespace ssd1327d
