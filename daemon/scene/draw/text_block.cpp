// SPDX-License-Identifier: MIT
#include <pango/pangocairo.h>

#include "scene/draw/mask.h"
#include "scene/draw/typesetter.h"

namespace ssd1327d::draw {

TextBlock::TextBlock(std::shared_ptr<PangoLayout> layout, const TextStyle& style)
    : layout_(std::move(layout)), align_(style.align) {
    for (const GSList* item = pango_layout_get_lines_readonly(layout_.get()); item;
         item = item->next) {
        auto* glyphs = static_cast<PangoLayoutLine*>(item->data);
        PangoRectangle ink{};
        PangoRectangle space{};
        pango_layout_line_get_pixel_extents(glyphs, &ink, &space);
        lines_.push_back({.glyphs = glyphs,
                          .width = space.width,
                          .baseline = size_.height - space.y,
                          .bottom = size_.height + space.height,
                          .ink = {ink.x, ink.y, ink.width, ink.height}});
        size_ = {std::max(size_.width, space.width), lines_.back().bottom};
    }
    box_width_ = style.width.value_or(size_.width);
}

// Not left to Pango, which centres on half pixels, swaps left and right for Arabic and Hebrew, and
// cannot hold a box of any int's width.
int TextBlock::indent(const Line& line) const {
    return indent_for(align_, box_width_ - line.width);
}

bool TextBlock::right_to_left() const {
    return lines_.front().glyphs->resolved_dir == PANGO_DIRECTION_RTL;
}

std::vector<std::string_view> TextBlock::lines_in(std::string_view text) const {
    std::vector<std::string_view> parts;
    for (const Line& line : lines_) {
        const std::string_view part = text.substr(line.glyphs->start_index, line.glyphs->length);
        parts.push_back(part.substr(0, part.find_last_not_of(' ') + 1));
    }
    return parts;
}

std::vector<Rect> TextBlock::ink() const {
    std::vector<Rect> boxes;
    for (const Line& line : lines_) {
        if (!line.ink.empty()) {
            boxes.push_back({indent(line) + line.ink.x, line.baseline + line.ink.y, line.ink.width,
                             line.ink.height});
        }
    }
    return boxes;
}

void TextBlock::paint(Frame& frame, Point origin, int level, Rect clip) const {
    for (const Line& line : lines_) {
        const std::int64_t x = std::int64_t{origin.x} + indent(line);
        const std::int64_t y = std::int64_t{origin.y} + line.baseline;
        // One extra pixel, since hinting can move a stem out of the outline's box.
        const Rect area =
            intersect(clip, visible_part(frame, x + line.ink.x - 1, y + line.ink.y - 1,
                                         line.ink.width + 2, line.ink.height + 2));
        if (!area.empty()) {
            render(line, static_cast<double>(x), static_cast<double>(y), area)
                .paint(frame, {}, level);
        }
    }
}

std::optional<Stencil> TextBlock::small_stencil() const {
    constexpr int most_pixels = 8192;
    const Line& line = lines_.front();
    const Rect ink = inset(line.ink, -1, -1);
    if (lines_.size() > 1 || std::int64_t{ink.width} * ink.height > most_pixels) {
        return std::nullopt;
    }
    return render(line, indent(line), 0, {indent(line) + ink.x, ink.y, ink.width, ink.height});
}

Stencil TextBlock::render(const Line& line, double x, double baseline, Rect area) const {
    // Only symbols come in colour, and none is in ASCII.
    const bool ascii = g_str_is_ascii(pango_layout_get_text(layout_.get())) != FALSE;
    const Mask mask(area, !ascii);
    cairo_move_to(mask.cairo(), x, baseline);
    pango_cairo_show_layout_line(mask.cairo(), line.glyphs);
    return mask.stencil();
}

std::optional<char32_t> TextBlock::missing_character() const {
    for (const Line& line : lines_) {
        for (const GSList* run = line.glyphs->runs; run; run = run->next) {
            const PangoGlyphString* string = static_cast<PangoGlyphItem*>(run->data)->glyphs;
            for (const PangoGlyphInfo& info : std::span(string->glyphs, string->num_glyphs)) {
                const char32_t c = info.glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
                if (c != info.glyph && g_unichar_isgraph(c) != FALSE &&
                    g_unichar_isspace(c) == FALSE) {
                    return c;
                }
            }
        }
    }
    return std::nullopt;
}

} // namespace ssd1327d::draw
