// SPDX-License-Identifier: MIT
#include "scene/draw/icons.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <numeric>

#include "common/icons/names.h"
#include "common/os/handle.h"

namespace ssd1327d::draw {
namespace {

std::optional<Stencil> render_glyph(FT_Face face, FT_UInt index, FT_Vector shift) {
    FT_Set_Transform(face, nullptr, &shift);
    if (FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) != 0) {
        return std::nullopt;
    }
    const FT_Bitmap& bitmap = face->glyph->bitmap;
    Stencil stencil{{face->glyph->bitmap_left, -face->glyph->bitmap_top,
                     static_cast<int>(bitmap.width), static_cast<int>(bitmap.rows)}};
    for (std::ptrdiff_t y = 0; y < stencil.area.height; ++y) {
        const std::uint8_t* row = bitmap.buffer + y * bitmap.pitch;
        stencil.coverage.insert(stencil.coverage.end(), row, row + bitmap.width);
    }
    return stencil;
}

/// For the same ink, it is highest if each pixel is either covered or free.
std::int64_t sharpness(const Stencil& stencil) {
    const auto& shares = stencil.coverage;
    return std::inner_product(shares.begin(), shares.end(), shares.begin(), std::int64_t{0});
}

std::optional<Stencil> render_icon(const ssd1327::IconGlyph& icon, int side) {
    FT_Library opened_library = nullptr;
    if (FT_Init_FreeType(&opened_library) != 0) {
        return std::nullopt;
    }
    // It closes its faces too.
    const ssd1327::Handle<FT_LibraryRec_, FT_Done_FreeType> library(opened_library);
    FT_Face face = nullptr;
    if (FT_New_Face(library.get(), icon.font_path.c_str(), 0, &face) != 0 ||
        FT_Set_Pixel_Sizes(face, side, side) != 0) {
        return std::nullopt;
    }
    const FT_UInt index = FT_Get_Name_Index(face, icon.name.c_str());
    if (index == 0) {
        return std::nullopt;
    }
    // The icons are drawn on a grid of 24 that fills the em, and have no hints. At half that size
    // a stroke is either on one pixel or blurred over two, so the sharpest of four places is taken.
    constexpr FT_Pos half_a_pixel = 32;
    const FT_Pos top = FT_MulFix(face->ascender, face->size->metrics.y_scale);
    std::optional<Stencil> best;
    for (const FT_Pos down : {FT_Pos{0}, half_a_pixel}) {
        for (const FT_Pos right : {FT_Pos{0}, half_a_pixel}) {
            auto trial = render_glyph(face, index, {right, -top - down});
            if (trial && (!best || sharpness(*trial) > sharpness(*best))) {
                best = std::move(trial);
            }
        }
    }
    return best;
}

} // namespace

const Stencil* IconCache::find(std::string_view name, int side) {
    constexpr std::size_t most_bytes = 64 << 10;
    constexpr std::size_t bytes_an_entry = 200;
    std::pair key(std::string(name), side);
    if (const auto known = stencils_.find(key); known != stencils_.end()) {
        return &known->second;
    }
    const auto glyph = ssd1327::find_icon(name);
    auto stencil = glyph ? render_icon(*glyph, side) : std::nullopt;
    if (!stencil) {
        return nullptr;
    }
    if (bytes_ > most_bytes) {
        *this = {};
    }
    bytes_ += bytes_an_entry + name.size() + stencil->coverage.size();
    return &stencils_.emplace(std::move(key), std::move(*stencil)).first->second;
}

} // namespace ssd1327d::draw
