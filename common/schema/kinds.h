// SPDX-License-Identifier: MIT
#pragma once

#include <array>

#include "common/schema/limits.h"

namespace ssd1327::schema {

enum class Kind { text, bar, gauge, graph, bars, clock, list, qr, icon };

/// What a widget's value is.
enum class Takes {
    text,
    number,
    samples, ///< A number, or several on lines of their own. Each adds to a history.
    numbers, ///< A row of them.
    time_format,
    items,
    icon_name,
};

struct WidgetKind {
    const char* name;
    Takes takes;
    std::size_t longest_value = limits::text_bytes;

    constexpr bool shows_one_number() const {
        return takes == Takes::number || takes == Takes::samples;
    }
};

/// In the order of Kind.
inline constexpr auto widget_kinds = std::to_array<WidgetKind>({
    {"text", Takes::text},
    {"bar", Takes::number},
    {"gauge", Takes::number},
    {"graph", Takes::samples},
    {"bars", Takes::numbers},
    {"clock", Takes::time_format},
    {"list", Takes::items, limits::list_bytes},
    {"qr", Takes::text},
    {"icon", Takes::icon_name},
});

constexpr const WidgetKind& facts_of(Kind kind) {
    return widget_kinds[static_cast<std::size_t>(kind)];
}

/// `facts` is a row of widget_kinds.
constexpr Kind kind_of(const WidgetKind& facts) {
    return static_cast<Kind>(&facts - widget_kinds.data());
}

/// Stands for a missing reading, as a value and on the glass.
inline constexpr const char* dash = "–";

} // namespace ssd1327::schema
