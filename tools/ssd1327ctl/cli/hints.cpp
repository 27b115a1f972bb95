// SPDX-License-Identifier: MIT
#include "cli/hints.h"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "common/text/spelling.h"
#include "common/text/text.h"

namespace ssd1327::ctl {
namespace {

struct Synonyms {
    std::string_view words; ///< With spaces between them.
    std::string_view command;
};

constexpr auto verb_synonyms = std::to_array<Synonyms>({
    {"brightness bright dim backlight", "contrast 0-255"},
    {"rotate flip orientation", "rotation 0|90|180|270"},
    {"on enable resume", "power on"},
    {"off disable blank poweroff shutdown", "power off"},
    {"sleep suspend standby", "power sleep"},
    {"invert inverse", "mode inverse"},
    {"circle oval", "ellipse X Y WIDTH HEIGHT"},
    {"rectangle box square", "rect X Y WIDTH HEIGHT"},
    {"triangle", "polygon X,Y X,Y X,Y"},
    {"point dot", "pixel X Y"},
    {"qr qrcode qr-code", "widget qr NAME X Y WIDTH HEIGHT TEXT"},
    {"bar progress", "widget bar NAME X Y WIDTH HEIGHT VALUE"},
    {"bars spectrum", "widget bars NAME X Y WIDTH HEIGHT"},
    {"gauge", "widget gauge NAME X Y WIDTH HEIGHT VALUE"},
    {"graph plot chart", "widget graph NAME X Y WIDTH HEIGHT"},
    {"clock time date", "widget clock NAME X Y WIDTH HEIGHT"},
    {"menu", "widget list NAME X Y WIDTH HEIGHT ITEM..."},
    {"marquee ticker", "widget text NAME X Y WIDTH HEIGHT TEXT --marquee"},
    {"print echo write say display", "text TEXT"},
    {"message alert", "notify TEXT"},
    {"picture img photo icon logo gif", "image FILE"},
    {"video play", "stream"},
    {"terminal log tail", "console"},
    {"cls erase", "clear"},
    {"delete rm", "remove NAME"},
    {"move", "adjust NAME --x N --y N"},
    {"list ls", "layers"},
    {"info", "status"},
    {"version", "--version"},
});

constexpr auto option_synonyms = std::to_array<Synonyms>({
    {"--color --colour --gray --grey --brightness", "--level"},
    {"--font-size --fontsize", "--size"},
    {"--title --caption", "--label"},
    {"--units --suffix", "--unit"},
    {"--width --stroke", "--thickness"},
});

std::string_view command_for(std::span<const Synonyms> table, std::string_view word) {
    const auto row = std::ranges::find_if(table, [&](const Synonyms& each) {
        return fmt::format(" {} ", each.words).find(fmt::format(" {} ", word)) != std::string::npos;
    });
    return row != table.end() ? row->command : "";
}

Words options_of(const Verb& verb) {
    Words names;
    for (const Parameter& parameter : verb.parameters) {
        if (parameter.form.starts_with("--")) {
            names.push_back(parameter.form.substr(0, parameter.form.find_first_of(" [")));
        }
    }
    return names;
}

} // namespace

std::string hint_for_verb(const Verbs& verbs, std::string_view typed) {
    const std::string word = ssd1327::lowercase(typed);
    Words names;
    for (const Verb& verb : verbs) {
        names.emplace_back(verb.name);
    }
    const std::string_view synonym = command_for(verb_synonyms, word);
    const std::string command = synonym.empty() ? nearest(names, word) : std::string(synonym);
    return command.empty() ? "" : fmt::format("use 'ssd1327ctl {}'", command);
}

std::string hint_for_option(const Verbs& verbs, const Verb& verb, std::string_view typed) {
    const std::string_view synonym = command_for(option_synonyms, typed);
    const auto has = [](const Verb& some, std::string_view option) {
        return std::ranges::count(options_of(some), option) > 0;
    };
    const std::string own =
        has(verb, synonym) ? std::string(synonym) : nearest(options_of(verb), typed);
    if (!own.empty()) {
        return "use " + own;
    }
    for (const Verb& other : verbs) {
        for (const std::string_view option : {typed, synonym}) {
            if (verb.name == "text" && other.name == "draw-text" && has(other, option)) {
                return fmt::format(
                    "text chooses the size and place itself; use 'ssd1327ctl draw-text X Y TEXT {} "
                    "...'",
                    option);
            }
        }
    }
    Words others;
    for (const Verb& other : verbs) {
        if (has(other, typed)) {
            others.emplace_back(other.name);
        }
    }
    return others.empty() ? "" : fmt::format("{} belongs to {}", typed, ssd1327::join(others));
}

} // namespace ssd1327::ctl
