// SPDX-License-Identifier: MIT
#include "scene/widgets/widget.h"

namespace ssd1327d {

MakeWidget make_text, make_bar, make_gauge, make_graph, make_bars, make_clock, make_list, make_qr,
    make_icon, make_table;

namespace {

MakeWidget* maker_of(const OptionValues& options) {
    switch (*options.choice<schema::Kind>("kind")) {
    case schema::Kind::text:
        return options.flag("columns").value_or(false) ? make_table : make_text;
    case schema::Kind::bar:
        return make_bar;
    case schema::Kind::gauge:
        return make_gauge;
    case schema::Kind::graph:
        return make_graph;
    case schema::Kind::bars:
        return make_bars;
    case schema::Kind::clock:
        return make_clock;
    case schema::Kind::list:
        return make_list;
    case schema::Kind::icon:
        return make_icon;
    case schema::Kind::qr:
        break;
    }
    return make_qr;
}

} // namespace

std::shared_ptr<const Widget> make_widget(const OptionValues& options, ssd1327::Size size) {
    schema::check_options(options);
    return maker_of(options)(options, size);
}

Rooms measure_widget(const OptionList& list, int step, int width, ssd1327::Size screen,
                     draw::Typesetter& typesetter) {
    Rooms rooms(in_range("step", step, 0, INT_MAX),
                in_range("width", width, 1, limits::layer_side));
    const OptionValues options(list, schema::use::layer);
    const auto kind = options.choice<schema::Kind>("kind");
    if (!kind) {
        throw CallError(CallError::Kind::invalid_args,
                        "the option kind is missing; it is one of {}",
                        ssd1327::names_of(schema::widget_kinds));
    }
    auto widget = make_widget(options, screen);
    schema::check_icon_option(options);
    if (const auto value = options.text("value")) {
        check_text("the value", *value, facts_of(*kind).longest_value);
        const std::string clean = clean_text(*value);
        if (kind == schema::Kind::icon) {
            schema::check_icon_value(clean);
        }
        widget = widget->with(clean, typesetter);
    }
    widget->measure(rooms, typesetter);
    return rooms;
}

} // namespace ssd1327d
