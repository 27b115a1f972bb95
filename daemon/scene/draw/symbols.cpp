// SPDX-License-Identifier: MIT
#include "scene/draw/symbols.h"

#include <algorithm>

#include "common/os/handle.h"
#include "common/text/utf8.h"

namespace ssd1327d::draw {

bool is_symbol(char32_t c) {
    return (c >= 0x23E9 && c < 0x2400) || (c >= 0x1F000 && c < 0x20000) ||
           (c >= 0x2300 && c < 0x2C00 && g_unichar_iswide(c) != FALSE);
}

Symbols::Symbols(std::string_view text) {
    constexpr char32_t joiner = 0x200D;
    char32_t previous = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const auto start = static_cast<guint>(text.size() - rest.size());
        const char32_t c = ssd1327::utf8::take(rest);
        const auto end = static_cast<guint>(text.size() - rest.size());
        const bool skin_or_flag = (c >= 0x1F3FB && c <= 0x1F3FF) || (c >= 0x1F1E6 && c <= 0x1F1FF);
        if (!spans_.empty() && spans_.back().end == start &&
            (previous == joiner || skin_or_flag || g_unichar_iszerowidth(c) != FALSE)) {
            spans_.back().end = end;
        } else if (is_symbol(c)) {
            spans_.push_back({start, end, c});
        }
        previous = c;
    }
}

void Symbols::mark(PangoAttrList* attributes, PangoContext* context,
                   const PangoFontDescription* chosen) const {
    const ssd1327::Handle<PangoFont, g_object_unref> font(
        chosen != nullptr && !empty() ? pango_context_load_font(context, chosen) : nullptr);
    for (const Span& span : spans_) {
        const bool in_font = font && pango_font_has_char(font.get(), span.symbol) != FALSE;
        PangoAttribute* run = pango_attr_fallback_new(in_font ? FALSE : TRUE);
        run->start_index = span.start;
        run->end_index = span.end;
        pango_attr_list_insert(attributes, run);
    }
}

void Symbols::smooth(PangoLayout* layout, PangoContext* context) const {
    for (const GSList* line = pango_layout_get_lines_readonly(layout); line; line = line->next) {
        for (const GSList* run = static_cast<PangoLayoutLine*>(line->data)->runs; run;
             run = run->next) {
            PangoItem* item = static_cast<PangoGlyphItem*>(run->data)->item;
            const auto start = static_cast<guint>(item->offset);
            const auto span = std::ranges::upper_bound(spans_, start, {}, &Span::end);
            PangoFont*& font = item->analysis.font;
            if (span == spans_.end() || start < span->start || font == nullptr) {
                continue;
            }
            const ssd1327::Handle<PangoFontDescription, pango_font_description_free> description(
                pango_font_describe_with_absolute_size(font));
            PangoFont* twin = pango_context_load_font(context, description.get());
            // The glyphs' numbers hold only within one face.
            if (twin != nullptr && pango_font_get_face(twin) == pango_font_get_face(font)) {
                std::swap(font, twin);
            }
            g_clear_object(&twin);
        }
    }
}

} // namespace ssd1327d::draw
