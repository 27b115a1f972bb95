// SPDX-License-Identifier: MIT
#include "scene/widgets/widget.h"

#include <array>

namespace ssd1327d {

MakeWidget make_text, make_bar, make_gauge, make_graph, make_bars, make_clock, make_list, make_qr;

const WidgetKind* read_kind(OptionReader& options) {
    // clang-format off
    static constexpr std::array kinds{
        WidgetKind{"text", make_text},
        WidgetKind{"bar", make_bar},
        WidgetKind{"gauge", make_gauge},
        WidgetKind{"graph", make_graph},
        WidgetKind{"bars", make_bars},
        WidgetKind{"clock", make_clock},
        WidgetKind{"list", make_list},
        WidgetKind{"qr", make_qr},
    };
    // clang-format on
    std::array<std::string_view, kinds.size()> names;
    std::ranges::transform(kinds, names.begin(), &WidgetKind::name);
    const auto index = options.keyword({Option::no_flag, "kind"}, names);
    return index ? &kinds[*index] : nullptr;
}

} // namespace ssd1327d
