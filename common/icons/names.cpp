// SPDX-License-Identifier: MIT
#include "common/icons/names.h"

#include <fmt/core.h>

#include "common/icons/fonts.h"
#include "common/icons/weather.h"
#include "common/text/spelling.h"
#include "common/values/number.h"

namespace ssd1327 {
namespace {

constexpr std::string_view glyph_prefix = "mdi:";
constexpr std::string_view code_prefix = "wmo:";

std::vector<IconFont>& known_fonts() {
    static std::vector<IconFont> fonts;
    return fonts;
}

/// While there is none it looks each time, so a font that is installed late is found.
const std::vector<IconFont>& installed_fonts() {
    if (known_fonts().empty()) {
        known_fonts() = find_icon_fonts();
    }
    return known_fonts();
}

/// In lower case, and without "mdi:".
std::string bare_name(std::string_view name) {
    const std::string lower = lowercase(trim(name));
    return lower.starts_with(glyph_prefix) ? std::string(trim(lower.substr(glyph_prefix.size())))
                                           : lower;
}

/// A state wins over a glyph of the same name: the font's "hail" is a person who hails a taxi.
std::string glyph_name(std::string_view name) {
    std::string word = lowercase(trim(name));
    if (word.starts_with(code_prefix)) {
        word =
            state_of_wmo_code(to_number<int>(trim(word.substr(code_prefix.size()))).value_or(-1));
    }
    const auto states = weather_states();
    const auto state = std::ranges::find(states, word, &Named<std::string_view>::name);
    return state != states.end() ? std::string(state->value) : bare_name(word);
}

std::optional<IconGlyph> find_glyph(std::string_view glyph) {
    for (const IconFont& font : installed_fonts()) {
        if (font.any_name([&](std::string_view name) { return name == glyph; })) {
            return IconGlyph{font.path, std::string(glyph)};
        }
    }
    return std::nullopt;
}

std::vector<std::string_view> all_names() {
    std::vector<std::string_view> names;
    for (const auto& state : weather_states()) {
        names.emplace_back(state.name);
    }
    for (const IconFont& font : installed_fonts()) {
        font.any_name([&](std::string_view name) {
            names.push_back(name);
            return false;
        });
    }
    return names;
}

/// Empty if nothing is like it.
std::string likely_name(std::string typed) {
    std::ranges::replace_if(typed, [](char c) { return c == '_' || c == ' '; }, '-');
    typed.erase(0, typed.starts_with("mdi-") ? glyph_prefix.size() : 0);
    std::vector<std::string_view> names = all_names();
    std::ranges::sort(names, {},
                      [](std::string_view name) { return std::pair(name.size(), name); });
    if (std::string near = nearest(names, typed); !near.empty()) {
        return near;
    }
    // A newer font has variants, such as "thermometer-high", of icons that an older one has too.
    for (std::string stem = typed; stem.find('-') != std::string::npos;) {
        stem.erase(stem.rfind('-'));
        if (find_glyph(stem)) {
            return stem;
        }
    }
    const auto longer = std::ranges::find_if(names, [&](std::string_view name) {
        return typed.size() > 2 && name.find(typed) != name.npos;
    });
    return std::string(longer != names.end() ? *longer : "");
}

} // namespace

std::optional<IconGlyph> find_icon(std::string_view name) {
    const std::string glyph = glyph_name(name);
    auto found = find_glyph(glyph);
    return found ? found : find_glyph(weather_stand_in(glyph));
}

std::optional<std::string> icon_font_problem() {
    if (!installed_fonts().empty()) {
        return std::nullopt;
    }
    return "the font for icons is not installed; install fonts-materialdesignicons-webfont, or "
           "copy materialdesignicons-webfont.ttf to /usr/local/share/fonts";
}

std::optional<std::string> icon_problem(std::string_view name) {
    if (auto problem = icon_font_problem(); problem || find_icon(name)) {
        return problem;
    }
    std::string typed = excerpt(trim(name));
    std::ranges::replace_if(typed, [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
    if (lowercase(typed).starts_with(code_prefix)) {
        return fmt::format(R"(there is no icon "{}"; the codes go from wmo:0 to wmo:99)", typed);
    }
    const std::string likely = likely_name(bare_name(typed));
    // Home Assistant and the font's web site have names that Debian's old font lacks.
    constexpr std::size_t names_of_a_new_font = 7000;
    return fmt::format(R"(there is no icon "{}"; {}'ssd1327ctl icons WORD' finds names{})", typed,
                       likely.empty() ? "" : fmt::format(R"(did you mean "{}"? )", likely),
                       all_names().size() < names_of_a_new_font
                           ? ". A newer font has more; see docs/layers.md"
                           : "");
}

std::vector<std::string> icon_names(std::string_view word) {
    const std::string part = bare_name(word);
    std::vector<std::string> names;
    for (const std::string_view name : all_names()) {
        if (name.find(part) != name.npos) {
            names.emplace_back(name);
        }
    }
    std::ranges::sort(names);
    names.erase(std::ranges::unique(names).begin(), names.end());
    return names;
}

void forget_icon_fonts() {
    known_fonts().clear();
}

} // namespace ssd1327
