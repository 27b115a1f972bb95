// SPDX-License-Identifier: MIT
#include "scene/draw/font_cache.h"

#include <fontconfig/fontconfig.h>
#include <pango/pangocairo.h>

#include "common/text/utf8.h"

namespace ssd1327d::draw {
namespace {

constexpr std::size_t most_cached_bytes = std::size_t{3} << 20;
constexpr std::size_t bytes_a_font = std::size_t{48} << 10;
constexpr std::size_t bytes_a_glyph = 600; // Beside its pixels.

using FontOptions = ssd1327::Handle<cairo_font_options_t, cairo_font_options_destroy>;

/// Cairo caches the last 256 released fonts, with their glyphs (its "holdovers"). The only safe
/// way to free them is to release as many empty fonts.
void displace_unused_fonts() {
    constexpr int holdovers = 256;
    const ssd1327::Handle<cairo_font_face_t, cairo_font_face_destroy> face(
        cairo_user_font_face_create());
    const FontOptions options(cairo_font_options_create());
    for (int size = 1; size <= holdovers; ++size) {
        cairo_matrix_t matrix{};
        cairo_matrix_init_scale(&matrix, size, size);
        cairo_scaled_font_destroy(
            cairo_scaled_font_create(face.get(), &matrix, &matrix, options.get()));
    }
}

} // namespace

PangoContext* FontCache::context_for(std::string_view text, const std::string& font, int size,
                                     bool smooth) {
    if (bytes_ > most_cached_bytes) {
        close();
        open();
    }
    const auto [entry, added] = glyphs_.try_emplace(font);
    bytes_ += added ? bytes_a_font : 0;
    while (!text.empty()) {
        if (entry->second.insert(ssd1327::utf8::take(text)).second) {
            bytes_ += bytes_a_glyph + static_cast<std::size_t>(size * size);
        }
    }
    return contexts_[smooth ? 1 : 0].get();
}

void FontCache::reload() {
    close();
    FcInitReinitialize();
    open();
}

std::string FontCache::family_for(PangoContext* context, const PangoFontDescription* font) {
    const ssd1327::Handle<PangoFont, g_object_unref> loaded(pango_context_load_font(context, font));
    if (!loaded) {
        return {};
    }
    const ssd1327::Handle<PangoFontDescription, pango_font_description_free> found(
        pango_font_describe(loaded.get()));
    return pango_font_description_get_family(found.get());
}

void FontCache::open() {
    // Not the default map, which could never be dropped. The contexts keep it alive.
    const ssd1327::Handle<PangoFontMap, g_object_unref> map(pango_cairo_font_map_new());
    const FontOptions options(cairo_font_options_create());
    cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_FULL);
    cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_ON);
    for (const bool smooth : {false, true}) {
        auto& context = contexts_[smooth ? 1 : 0];
        context.reset(pango_font_map_create_context(map.get()));
        cairo_font_options_set_antialias(options.get(),
                                         smooth ? CAIRO_ANTIALIAS_GRAY : CAIRO_ANTIALIAS_NONE);
        pango_cairo_context_set_font_options(context.get(), options.get());
    }
}

void FontCache::close() {
    contexts_ = {};
    glyphs_.clear();
    bytes_ = 0;
    displace_unused_fonts();
}

} // namespace ssd1327d::draw
