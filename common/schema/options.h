// SPDX-License-Identifier: MIT
// Every option that a D-Bus call takes in its a{ss}. The daemon reads options by this table,
// ssd1327ctl makes its flags and their help from it, and ssd1327-screen checks files against it.
#pragma once

#include <algorithm>
#include <climits>
#include <span>
#include <string_view>

#include "common/schema/kinds.h"
#include "common/text/named.h"
#include "common/values/reading.h"

namespace ssd1327::schema {

/// Where an option may be given, as a set of bits.
using Uses = unsigned;

constexpr Uses use_of(Kind kind) {
    return 1U << static_cast<unsigned>(kind);
}

namespace use {
inline constexpr Uses text = use_of(Kind::text);
inline constexpr Uses bar = use_of(Kind::bar);
inline constexpr Uses graph = use_of(Kind::graph);
inline constexpr Uses clock = use_of(Kind::clock);
inline constexpr Uses list = use_of(Kind::list);
inline constexpr Uses qr = use_of(Kind::qr);
inline constexpr Uses icon = use_of(Kind::icon);
inline constexpr Uses meters = bar | use_of(Kind::gauge) | graph | use_of(Kind::bars);
inline constexpr Uses figures = text | meters;
inline constexpr Uses widgets = (1U << widget_kinds.size()) - 1;
inline constexpr Uses lettered = widgets & ~qr;

inline constexpr Uses layer = widgets + 1;
inline constexpr Uses draw_text = layer << 1;
inline constexpr Uses draw_shape = layer << 2;
} // namespace use

enum class Type {
    text,    ///< Of at most `high` bytes.
    flag,    ///< True or false.
    integer, ///< From `low` to `high`.
    number,
    reading, ///< A number as the widget's values have it, so perhaps with a prefix or a unit.
    time,    ///< Milliseconds, or with a unit.
    choice,  ///< One of `choices`.
    paint,   ///< A level, a flag or "none".
};

enum class Align { left, center, right };
enum class Lifetime { persistent, client };
enum class Prefix { si = 1000, binary = 1024 };

template <typename Enum>
constexpr Named<int> choice(const char* name, Enum value) {
    return {name, static_cast<int>(value)};
}

inline constexpr std::array alignments{choice("left", Align::left), choice("center", Align::center),
                                       choice("centre", Align::center),
                                       choice("right", Align::right)};
inline constexpr std::array lifetimes{choice("persistent", Lifetime::persistent),
                                      choice("client", Lifetime::client)};
inline constexpr std::array prefixes{choice("si", Prefix::si), choice("binary", Prefix::binary)};
inline constexpr std::array decimal_marks{choice("point", DecimalMark::point),
                                          choice("comma", DecimalMark::comma)};
inline constexpr auto kind_choices = [] {
    std::array<Named<int>, widget_kinds.size()> choices{};
    std::ranges::transform(widget_kinds, choices.begin(), [](const WidgetKind& facts) {
        return choice(facts.name, kind_of(facts));
    });
    return choices;
}();

struct Option {
    std::string_view name;
    Uses uses = 0;
    Type type = Type::text;
    std::string_view placeholder; ///< Stands for the value in the help.
    std::string_view help;        ///< Empty for one that people give in another way than by name.
    const char* usual = nullptr;  ///< The default, if it is always the same.
    int low = INT_MIN;
    int high = INT_MAX;
    bool high_is_limit = false; ///< More than `high` is no mistake, only too much.
    std::span<const Named<int>> choices;
};

inline constexpr int longest_name = limits::name_bytes;

// clang-format off
inline constexpr auto option_table = std::to_array<Option>({
    {.name = "kind", .uses = use::layer, .type = Type::choice, .choices = kind_choices},
    {.name = "value", .uses = use::widgets, .high = limits::list_bytes},
    {.name = "lifetime", .uses = use::layer, .type = Type::choice, .usual = "persistent",
     .choices = lifetimes},

    {.name = "label", .uses = use::lettered, .placeholder = "TEXT", .help = "A small caption",
     .high = longest_name},
    {.name = "icon", .uses = use::lettered & ~use::icon, .placeholder = "NAME",
     .help = "Shown before the label; 'ssd1327ctl icons' lists them", .high = longest_name},
    {.name = "font", .uses = use::lettered | use::draw_text, .placeholder = "FONT",
     .help = "A family and style, such as 'DejaVu Sans Mono Bold'", .high = longest_name},
    {.name = "size", .uses = use::lettered | use::draw_text, .type = Type::integer,
     .placeholder = "PIXELS", .help = "The font's size; 12, or for a widget what fits",
     .low = 1, .high = limits::font_size, .high_is_limit = true},
    {.name = "align", .uses = use::text | use::clock | use::list | use::icon | use::draw_text,
     .type = Type::choice, .placeholder = "WHERE", .help = "Where each line stands",
     .choices = alignments},
    {.name = "level", .uses = use::widgets | use::draw_text | use::draw_shape,
     .type = Type::integer, .placeholder = "LEVEL",
     .help = "Of the text, the outline or the brightest parts", .usual = "15", .low = 0, .high = 15},
    {.name = "stale_ms", .uses = use::figures, .type = Type::time, .placeholder = "TIME",
     .help = "Show an older value as missing"},
    {.name = "alert", .uses = use::widgets, .type = Type::flag,
     .help = "Mark it, so that it stands out"},

    {.name = "wrap", .uses = use::text | use::draw_text, .type = Type::flag,
     .help = "Break long lines"},
    {.name = "marquee", .uses = use::text, .type = Type::flag, .help = "Scroll a long line"},
    {.name = "columns", .uses = use::text | use::list, .type = Type::flag,
     .help = "Show lines of cells with tabs between them as a table"},
    {.name = "speed", .uses = use::text, .type = Type::integer, .placeholder = "N",
     .help = "The marquee's pixels a second", .usual = "25", .low = 1, .high = 200},

    {.name = "min", .uses = use::meters, .type = Type::reading, .placeholder = "N",
     .help = "The low end of the scale", .high = limits::text_bytes},
    {.name = "max", .uses = use::meters, .type = Type::reading, .placeholder = "N",
     .help = "The high end of the scale", .high = limits::text_bytes},
    {.name = "number", .uses = use::meters, .type = Type::flag,
     .help = "Show the value in figures", .usual = "true"},
    {.name = "unit", .uses = use::figures, .placeholder = "TEXT",
     .help = "Shown after the number", .high = longest_name},
    {.name = "decimals", .uses = use::figures, .type = Type::integer, .placeholder = "N",
     .help = "Digits after the point", .low = 0, .high = 6},
    {.name = "scale", .uses = use::figures, .type = Type::number, .placeholder = "FACTOR",
     .help = "Multiply each value, as by 0.001", .usual = "1"},
    {.name = "prefix", .uses = use::figures, .type = Type::choice, .placeholder = "KIND",
     .help = "Show 9876543 as 9.9M or as 9.4Mi", .choices = prefixes},
    {.name = "decimal", .uses = use::figures, .type = Type::choice, .placeholder = "MARK",
     .help = "Read 1,234 as 1234 or as 1.234", .choices = decimal_marks},
    {.name = "step", .uses = use::graph, .type = Type::integer, .placeholder = "PIXELS",
     .help = "The width of a sample", .usual = "2", .low = 1, .high = 64},
    {.name = "samples", .uses = use::graph, .type = Type::integer, .placeholder = "N",
     .help = "Spread this many samples over the width, whatever the step", .low = 1, .high = 1024},

    {.name = "format", .uses = use::clock, .placeholder = "FORMAT", .help = "As for date(1)",
     .usual = "%H:%M", .high = longest_name},
    {.name = "locale", .uses = use::clock, .placeholder = "LOCALE",
     .help = "Such as de_DE; the system's", .high = longest_name},
    {.name = "loop", .uses = use::list, .type = Type::flag,
     .help = "A step past one end comes in at the other"},
    {.name = "outline", .uses = use::list, .type = Type::flag,
     .help = "Draw a frame around the selected item, in place of a bar"},
    {.name = "invert", .uses = use::qr, .type = Type::flag, .help = "Lit modules on black"},

    {.name = "background", .uses = use::draw_text, .type = Type::paint, .placeholder = "LEVEL",
     .help = "Fill the text's box first"},
    {.name = "width", .uses = use::draw_text, .type = Type::integer, .placeholder = "PIXELS",
     .help = "The box's width, at which lines wrap unless --wrap=false", .low = 0},
    {.name = "height", .uses = use::draw_text, .type = Type::integer, .placeholder = "PIXELS",
     .help = "The box's height; what does not fit ends in an ellipsis", .low = 0},
    {.name = "fill", .uses = use::draw_shape, .type = Type::paint,
     .help = "Fill the shape, with the outline's level or this one"},
    {.name = "thickness", .uses = use::bar | use::draw_shape, .type = Type::integer,
     .placeholder = "PIXELS", .help = "Of an outline, 1; or of a bar's track", .low = 1},
    {.name = "radius", .uses = use::draw_shape, .type = Type::integer, .placeholder = "PIXELS",
     .help = "Of a rectangle's corners", .usual = "0", .low = 0},
    {.name = "antialias", .uses = use::draw_text | use::draw_shape, .type = Type::flag,
     .help = "Smooth edges; on for large text, curves and thick lines"},

    {.name = "z", .uses = use::layer, .type = Type::integer, .placeholder = "N",
     .help = "Higher layers cover lower ones", .usual = "0"},
    {.name = "opacity", .uses = use::layer, .type = Type::integer, .placeholder = "PERCENT",
     .help = "How much it hides what is below", .usual = "100", .low = 0, .high = 100},
    {.name = "transparent", .uses = use::layer, .type = Type::flag,
     .help = "What is below shows through level 0"},
    {.name = "timeout_ms", .uses = use::layer, .type = Type::time, .placeholder = "TIME",
     .help = "Remove the layer after this long"},
    {.name = "quiet", .uses = use::layer, .type = Type::flag,
     .help = "Neither it nor what is drawn on it wakes the panel"},
    {.name = "group", .uses = use::layer, .placeholder = "NAME",
     .help = "Never replace a layer that is not of this group", .high = limits::text_bytes},
    {.name = "page", .uses = use::layer, .placeholder = "PAGE",
     .help = "Show the layer only with this page", .high = longest_name},
    {.name = "page_order", .uses = use::layer, .type = Type::integer, .placeholder = "N",
     .help = "Its page's place among the pages of its group"},
    {.name = "page_ms", .uses = use::layer, .type = Type::time, .placeholder = "TIME",
     .help = "Its page shows this long, and then the next; 0 stays"},
    {.name = "page_skip", .uses = use::layer, .type = Type::flag,
     .help = "Its page takes no turn, and shows only when it is asked for"},
    {.name = "page_front", .uses = use::layer, .type = Type::flag,
     .help = "Its page comes to the front, and the turns wait"},
});
// clang-format on

/// "left, center or right", without the other spellings of a choice.
inline std::string choices_of(const Option& option) {
    std::vector<Named<int>> choices;
    std::ranges::unique_copy(option.choices, std::back_inserter(choices), {}, &Named<int>::value);
    std::string names = join(choices, &Named<int>::name);
    return choices.size() > 3 ? "one of " + names : names.replace(names.rfind(", "), 2, " or ");
}

/// Null if there is none. The name must be in lower case.
constexpr const Option* find_option(std::string_view name) {
    const auto* found = std::ranges::find(option_table, name, &Option::name);
    return found != option_table.end() ? found : nullptr;
}

/// An option's name in the source code. One that is not in the table does not compile.
class OptionName {
public:
    consteval OptionName(const char* name) : index_(find_option(name) - option_table.data()) {}

    constexpr const Option& operator*() const { return option_table[index_]; }
    constexpr const Option* operator->() const { return &**this; }

private:
    std::ptrdiff_t index_;
};

} // namespace ssd1327::schema
