// SPDX-License-Identifier: MIT
#include "scene/draw/typesetter.h"

#include <pango/pangocairo.h>

#include <fmt/core.h>

#include <array>
#include <set>

#include "common/icons/names.h"
#include "common/text/text.h"
#include "common/text/utf8.h"
#include "scene/draw/font_cache.h"
#include "scene/draw/symbols.h"

namespace ssd1327d::draw {
namespace {

using FontDescription = ssd1327::Handle<PangoFontDescription, pango_font_description_free>;
using AttributeList = ssd1327::Handle<PangoAttrList, pango_attr_list_unref>;

constexpr std::string_view default_families = "DejaVu Sans,WenQuanYi Micro Hei";

/// Pango counts in 1024ths of a pixel in an int. No text within the limits is this wide.
constexpr int widest_layout = 2'000'000;

/// More fonts than one batch's work limit allows.
constexpr std::size_t most_counted_fonts = 64;

/// Fontconfig would rank these two below the default families that follow them.
std::string real_family(const std::string& family) {
    const std::string lower = ssd1327::lowercase(family);
    return lower == "monospace" || lower == "mono" ? "DejaVu Sans Mono"
           : lower == "serif"                      ? "DejaVu Serif"
                                                   : family;
}

FontDescription describe(const TextStyle& style) {
    FontDescription font(pango_font_description_from_string(style.font.c_str()));
    const char* family = pango_font_description_get_family(font.get());
    const std::string families = family
                                     ? fmt::format("{},{}", real_family(family), default_families)
                                     : std::string(default_families);
    pango_font_description_set_family(font.get(), families.c_str());
    pango_font_description_unset_fields(
        font.get(),
        static_cast<PangoFontMask>(PANGO_FONT_MASK_GRAVITY | PANGO_FONT_MASK_VARIATIONS));
    pango_font_description_set_absolute_size(font.get(), style.size * PANGO_SCALE);
    return font;
}

/// The properties of a text that affect its layout and the cost of that.
struct Repertoire {
    bool beyond_latin = false; ///< It may need a fallback font.
    bool fine_strokes = false; ///< Without gray, they would merge or break up.
    bool symbols = false;      ///< The same holds for these, but not for the letters around them.
    work::Units work = 0;
};

/// The scripts of South and Southeast Asia, which come in one font each.
constexpr bool has_own_font(char32_t c) {
    return (c >= 0x900 && c < 0x10A0) || (c >= 0x1780 && c < 0x1800);
}

Repertoire repertoire_of(std::string_view text) {
    Repertoire found;
    while (!text.empty()) {
        const char32_t c = ssd1327::utf8::take(text);
        found.beyond_latin |= c >= 0x250 || (g_unichar_iscntrl(c) && c != '\n');
        found.symbols |= is_symbol(c);
        found.fine_strokes |= (g_unichar_iswide(c) != FALSE && !is_symbol(c)) || has_own_font(c);
        found.work += work::character(c >= ' ' && c <= '~');
    }
    return found;
}

AttributeList attributes_for(const std::string& text, bool smooth) {
    AttributeList list(pango_attr_list_new());
    // An added hyphen would make a wrapped address or path wrong.
    pango_attr_list_insert(list.get(), pango_attr_insert_hyphens_new(FALSE));

    if (!smooth) {
        // Rounded to whole pixels, a pair's kerning makes its letters touch.
        pango_attr_list_insert(list.get(), pango_attr_font_features_new("kern=0,liga=0"));
    }

    // At each line break Pango shapes the rest of the run again, which is quadratic. An attribute
    // that changes nothing ends a run all the same.
    constexpr std::size_t longest_run = 96;
    std::size_t start = 0;
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t at = text.size() - rest.size();
        const char32_t c = ssd1327::utf8::take(rest);
        if (at - start >= longest_run && !g_unichar_iszerowidth(c)) {
            PangoAttribute* run = pango_attr_fallback_new(TRUE);
            run->start_index = static_cast<guint>(start);
            run->end_index = static_cast<guint>(at);
            pango_attr_list_insert(list.get(), run);
            start = at;
        }
    }
    return list;
}

std::string font_key(const TextStyle& style, bool smooth) {
    return fmt::format("{} {} {}", style.size, smooth, style.font);
}

/// Whether the name of a font asks for this family, or for no particular one.
bool asks_for(const std::string& font, const std::string& family) {
    const auto folded = [](const char* name) {
        std::string plain = ssd1327::lowercase(name != nullptr ? name : "sans");
        std::erase(plain, ' ');
        return "," + plain + ",";
    };
    const FontDescription description(pango_font_description_from_string(font.c_str()));
    const std::string asked = folded(pango_font_description_get_family(description.get()));
    return std::ranges::any_of(
        std::array{family.c_str(), "sans", "sans-serif", "system-ui"},
        [&](const char* name) { return asked.find(folded(name)) != asked.npos; });
}

constexpr std::string_view then_reload = "then run 'systemctl reload ssd1327d'";

std::string missing_font_warning(const std::string& font, const std::string& instead) {
    const bool file = font.find_first_of("/.") != std::string::npos;
    return fmt::format(
        "{}, so the text is in {}. 'fc-list : family' lists the families. To add one, copy its "
        "TTF or OTF file to /usr/local/share/fonts, {}. Bitmap fonts (BDF, PCF) do not work",
        file ? fmt::format("the font \"{}\" must be a family's name, not a file's", font)
             : fmt::format("the font \"{}\" is not installed", font),
        instead, then_reload);
}

std::string missing_character_warning(char32_t c) {
    std::string character;
    ssd1327::utf8::append(character, c);
    return fmt::format(
        "no font has the character {} (U+{:04X}), so it shows as a box. Install one "
        "that has it, such as fonts-symbola, fonts-noto-core or fonts-wqy-microhei, {}",
        character, static_cast<std::uint32_t>(c), then_reload);
}

} // namespace

Typesetter::Typesetter() : fonts_(std::make_unique<FontCache>()) {
    load_default_font();
}

Typesetter::~Typesetter() = default;

void Typesetter::reload_fonts() {
    known_lines_.clear();
    glyphs_.clear();
    known_bytes_ = 0;
    icons_ = {};
    ssd1327::forget_icon_fonts();
    fonts_->reload();
    load_default_font();
}

void Typesetter::load_default_font() {
    const TextStyle style;
    PangoContext* context = fonts_->context_for("", font_key(style, false), style.size, false);
    default_family_ = FontCache::family_for(context, describe(style).get());
    Frame scrap({16, 16});
    set("0", style).paint(scrap, {}, ssd1327::max_level);
}

void Typesetter::restart_meter(bool limited) {
    meter_ = work::Meter(limited);
    counted_fonts_.clear();
}

void Typesetter::count_font(const std::string& key, work::Units price) {
    // The limit is needed between batches, when the meter is not restarted.
    if (counted_fonts_.size() < most_counted_fonts &&
        std::ranges::find(counted_fonts_, key) == counted_fonts_.end()) {
        counted_fonts_.push_back(key);
        meter_.add(price);
    }
}

bool Typesetter::count_text(std::string_view text, const TextStyle& style) {
    const Repertoire repertoire = repertoire_of(text);
    const bool smooth = style.antialias.value_or(
        !two_levels_ && (style.size > largest_crisp_size || repertoire.fine_strokes));
    const std::string key = font_key(style, smooth);
    count_font(key, work::load_font);
    if (repertoire.beyond_latin) {
        count_font("+" + key, work::load_fallback_font);
    }
    if (repertoire.symbols && !smooth) {
        count_font(font_key(style, true), work::load_font);
    }
    meter_.add(work::text(repertoire.work, style.size));
    return smooth;
}

TextBlock Typesetter::set(std::string_view text, const TextStyle& style) {
    const bool smooth = count_text(text, style);
    PangoContext* context = fonts_->context_for(text, font_key(style, smooth), style.size, smooth);
    TextBlock block = lay_out(context, text, style, smooth);
    if (!style.height || block.size().height <= *style.height || block.lines_.size() == 1) {
        return block;
    }
    // Pango's own limit on height puts no ellipsis where the cut falls between paragraphs.
    std::size_t kept = 1;
    while (block.lines_[kept].bottom <= *style.height) {
        ++kept;
    }
    std::string shortened;
    const std::vector<std::string_view> lines = block.lines_in(text);
    for (std::size_t i = 0; i < kept; ++i) {
        shortened += lines[i];
        shortened += i + 1 == kept ? "…" : "\n";
    }
    TextStyle unwrapped = style;
    unwrapped.wrap = Wrap::none;
    meter_.add(work_to_set(shortened));
    return lay_out(context, shortened, unwrapped, smooth);
}

TextBlock Typesetter::lay_out(PangoContext* context, std::string_view text, const TextStyle& style,
                              bool smooth) {
    const std::string terminated(text);
    std::shared_ptr<PangoLayout> layout(pango_layout_new(context), g_object_unref);
    pango_layout_set_font_description(layout.get(), describe(style).get());
    const AttributeList attributes = attributes_for(terminated, smooth);
    const Symbols symbols(text);
    symbols.mark(attributes.get(), context, style.font.empty() ? nullptr : describe(style).get());
    pango_layout_set_attributes(layout.get(), attributes.get());
    pango_layout_set_text(layout.get(), terminated.c_str(), -1);

    // The default of eight spaces could make a line of tabs wider than widest_layout.
    const ssd1327::Handle<PangoTabArray, pango_tab_array_free> tabs(pango_tab_array_new(1, TRUE));
    pango_tab_array_set_tab(tabs.get(), 0, PANGO_TAB_LEFT, 3 * style.size);
    pango_layout_set_tabs(layout.get(), tabs.get());

    if (style.width && *style.width < widest_layout) {
        pango_layout_set_width(layout.get(), *style.width * PANGO_SCALE);
        pango_layout_set_wrap(layout.get(),
                              style.wrap == Wrap::words ? PANGO_WRAP_WORD : PANGO_WRAP_WORD_CHAR);
        if (style.wrap == Wrap::none) {
            pango_layout_set_ellipsize(layout.get(), PANGO_ELLIPSIZE_END);
        }
    }
    meter_.add(work::text_lines(pango_layout_get_line_count(layout.get())));
    if (!smooth && !style.antialias && !two_levels_ && !symbols.empty()) {
        symbols.smooth(layout.get(), fonts_->smooth_context());
    }
    TextBlock block(std::move(layout), style);
    const auto warn = [&](std::string warning) {
        warnings_.add(std::move(warning));
        block.complete_ = false;
    };
    if (!has_fonts()) {
        warn(fmt::format(
            "no font is installed, so text shows as boxes. Install fonts-dejavu-core, {}",
            then_reload));
        return block;
    }
    if (!style.font.empty() &&
        FontCache::family_for(context, describe(style).get()) == default_family_ &&
        !asks_for(style.font, default_family_)) {
        warn(missing_font_warning(style.font, default_family_));
    }
    if (const auto c = block.missing_character()) {
        warn(missing_character_warning(*c));
    }
    return block;
}

void Typesetter::write_icon(Frame& frame, Point origin, std::string_view name, int side,
                            int level) {
    meter_.add(work::icon(side));
    if (const Stencil* stencil = icons_.find(name, side)) {
        stencil->paint(frame, origin, level);
    } else {
        warnings_.add(
            fmt::format("the icon \"{}\" cannot be read from its font. Install the font again, {}",
                        name, then_reload));
    }
}

work::Units work_to_set(std::string_view text) {
    return repertoire_of(text).work;
}

work::Units work_to_change_size(std::string_view text) {
    std::set<GUnicodeScript> scripts;
    while (!text.empty()) {
        if (const char32_t c = ssd1327::utf8::take(text); has_own_font(c)) {
            scripts.insert(g_unichar_get_script(c));
        }
    }
    return work::load_script_fonts(std::ssize(scripts));
}

} // namespace ssd1327d::draw
