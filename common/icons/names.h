// SPDX-License-Identifier: MIT
// The names of icons: those of the installed Material Design Icons fonts, with or without "mdi:";
// Home Assistant's weather states; and "wmo:CODE". Letter case and spaces around a name do not
// matter. The fonts are read at the first call. All of this is for one thread.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ssd1327 {

/// Empty if the name is an icon's. Otherwise a message with the name and the likely fix.
std::optional<std::string> icon_problem(std::string_view name);

/// Empty if a font is installed. Otherwise a message that says how to get one.
std::optional<std::string> icon_font_problem();

struct IconGlyph {
    std::string font_path;
    std::string name;
};

std::optional<IconGlyph> find_icon(std::string_view name);

/// The sorted names that contain this word, without the codes.
std::vector<std::string> icon_names(std::string_view word = {});

/// Has the next call look for the fonts again.
void forget_icon_fonts();

} // namespace ssd1327
