// SPDX-License-Identifier: MIT
#include "scene/widgets/widget.h"

#include <array>

namespace ssd1327d {

const WidgetKind* read_kind(OptionReader& options) {
    static constexpr std::array<WidgetKind, 7> kinds{{
        {"text", make_text},
        {"bar", make_bar},
        {"gauge", make_gauge},
        {"graph", make_graph},
        {"clock", make_clock},
        {"list", make_list},
        {"qr", make_qr},
    }};
    std::array<std::string_view, kinds.size()> names;
    std::ranges::transform(kinds, names.begin(), &WidgetKind::name);
    const auto index = options.keyword("kind", names);
    return index ? &kinds[*index] : nullptr;
}

} // namespace ssd1327d
