// SPDX-License-Identifier: MIT
#include "scene/text_options.h"

#include <array>

#include "base/call_error.h"
#include "common/text/text.h"

namespace ssd1327d {
namespace {

constexpr Option font_option{Option::text | Option::widget, "font", "FONT",
                             "A family and style, such as 'DejaVu Sans Mono Bold'"};
constexpr Option size_option{Option::text | Option::widget, "size", "PIXELS",
                             "The font's size; 12, or what suits a widget"};
constexpr Option align_option{Option::text | Option::widget, "align", "WHERE",
                              "left, center or right; of widgets: text, clock, list"};
constexpr Option level_option{Option::text | Option::shape | Option::widget, "level", "LEVEL",
                              "Of the text, the outline or the brightest parts; 15"};

} // namespace

FontChoice read_font(OptionReader& options) {
    FontChoice font{
        std::string(ssd1327::trim(options.text(font_option, limits::name_bytes).value_or(""))),
        options.integer(size_option, 1)};
    if (!font.size && !font.name.empty()) {
        font.size = draw::size_in_font_name(font.name);
    }
    if (font.size > limits::font_size) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "the font's size is {}, but the limit is {}", *font.size,
                        limits::font_size);
    }
    return font;
}

std::optional<draw::Align> read_align(OptionReader& options) {
    using draw::Align;
    constexpr std::array<std::string_view, 4> words{"left", "center", "centre", "right"};
    constexpr std::array meanings{Align::left, Align::center, Align::center, Align::right};
    const auto index = options.keyword(align_option, words);
    return index ? std::optional(meanings[*index]) : std::nullopt;
}

int read_level(OptionReader& options) {
    return options.integer(level_option, 0, ssd1327::max_level).value_or(ssd1327::max_level);
}

} // namespace ssd1327d
