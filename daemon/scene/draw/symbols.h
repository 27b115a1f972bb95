// SPDX-License-Identifier: MIT
#pragma once

#include <pango/pango.h>

#include <string_view>
#include <vector>

namespace ssd1327d::draw {

/// Media keys and emoji. Their fine strokes would merge or break up without gray.
bool is_symbol(char32_t c);

/// The symbols in a text, which get other treatment than its letters.
class Symbols {
public:
    explicit Symbols(std::string_view text);

    bool empty() const { return spans_.empty(); }

    /// Gives them runs of their own. Pango takes every emoji from an emoji font; with this, those
    /// that the `chosen` font has come from there. That font may be null.
    void mark(PangoAttrList* attributes, PangoContext* context,
              const PangoFontDescription* chosen) const;

    /// Has a finished layout draw them with the fonts of the smooth context.
    void smooth(PangoLayout* layout, PangoContext* context) const;

private:
    /// With the modifiers and joined characters that belong to the symbol.
    struct Span {
        guint start;
        guint end;
        char32_t symbol;
    };

    std::vector<Span> spans_;
};

} // namespace ssd1327d::draw
