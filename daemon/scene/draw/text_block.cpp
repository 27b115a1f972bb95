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
    const int spare = box_width_ - line.width;
    return align_ == Align::left ? 0 : align_ == Align::center ? spare / 2 : spare;
}

bool TextBlock::right_to_left() const {
    return lines_.front().glyphs->resolved_dir == PANGO_DIRECTION_RTL;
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
            const Mask mask(area);
            cairo_move_to(mask.cairo(), static_cast<double>(x), static_cast<double>(y));
            pango_cairo_show_layout_line(mask.cairo(), line.glyphs);
            mask.paint(frame, level);
        }
    }
}

} // namespace ssd1327d::draw
