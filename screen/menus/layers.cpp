// SPDX-License-Identifier: MIT
#include "menus/layers.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "common/schema/limits.h"
#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

std::string in_one_cell(std::string text) {
    std::ranges::replace_if(text, [](char c) { return c == '\n' || c == '\r' || c == '\t'; }, ' ');
    return text;
}

std::string as_label(const std::string& text) {
    constexpr std::size_t most = schema::limits::name_bytes;
    return in_one_cell(text.size() > most ? excerpt(text, most - 3) : text);
}

/// The middle of the panel. In a circle, what is lower can be wider.
client::Area band_of(const Shape& shape, int height) {
    client::Area area = shape.safe_area();
    height = std::min(height, area.height);
    if (shape.round) {
        const double chord =
            std::sqrt(area.width * area.width + area.height * area.height - height * height);
        const int gain = (static_cast<int>(chord) - area.width) / 2;
        area.x -= gain;
        area.width += 2 * gain;
    }
    area.y += (area.height - height) / 2;
    area.height = height;
    return area;
}

} // namespace

MenuLayers::MenuLayers(Link& link, const std::string& name)
    : link_(link), name_(fmt::format("{}-{}", name, getpid())) {}

MenuLayers::Widget MenuLayers::list_for(const Menu::Level& level, const Shape& shape) {
    const bool has_cells = std::ranges::any_of(
        level.lines, [](const MenuLine& line) { return !line.note.empty() || !line.icon.empty(); });
    Widget list{.shape = shape,
                .options = {{"kind", "list"},
                            // Moving a bar takes 36 ms at 400 kHz.
                            {"outline", "true"},
                            {"label", as_label(level.title)},
                            {"align", shape.round && !has_cells ? "center" : "left"},
                            {"columns", has_cells ? "true" : "false"}},
                .value = std::to_string(level.selected)};
    for (const MenuLine& line : level.lines) {
        list.lines.push_back(
            in_one_cell(line.label) +
            (has_cells ? fmt::format("\t{}\t{}", in_one_cell(line.note), line.icon) : ""));
    }
    return list;
}

MenuLayers::Widget MenuLayers::bar_for(const MenuLine& line, const Shape& shape) {
    const NumberRange& range = line.role.range;
    return {.shape = shape,
            .options = {{"kind", "bar"},
                        {"label", as_label(line.label)},
                        {"icon", line.icon},
                        {"unit", line.unit},
                        {"min", number_text(range.min, range)},
                        {"max", number_text(range.max, range)},
                        {"decimals", std::to_string(range.decimals)},
                        {"size", shape.safe_area().width >= 100 ? "14" : "11"},
                        {"thickness", "8"}},
            .value = line.number ? number_text(*line.number, range) : "unavailable"};
}

void MenuLayers::show(const Menu& menu) {
    Widget widget = menu.changing() ? bar_for(*menu.changing(), link_.shape())
                                    : list_for(menu.level(), link_.shape());
    const std::optional<Widget> old = std::exchange(shown_, std::nullopt);
    if (!old || old->shape != widget.shape || old->options != widget.options ||
        old->lines != widget.lines) {
        std::string items;
        for (std::size_t i = 0; i < widget.lines.size(); ++i) {
            items += (i == menu.level().selected ? ">" : " ") + widget.lines[i] + '\n';
        }
        create(widget, menu.changing() ? widget.value : items);
    } else if (old->value != widget.value) {
        link_.display().layer(name_).set_value(widget.value);
    }
    shown_ = std::move(widget);
}

void MenuLayers::create(const Widget& widget, const std::string& value) {
    constexpr int bar_height = 48; // With a label of two rows.
    client::Area area =
        band_of(widget.shape, widget.lines.empty() ? bar_height : schema::Room::any);
    client::Options options = widget.options;
    if (!widget.lines.empty()) {
        options["value"] = value;
        const int step = widget.shape.round ? schema::step::close : schema::step::roomy;
        for (const schema::Room& room : link_.measure(options, step, area.width)) {
            // This form is always there, and tells how tall all of the items are.
            if (room.form == schema::Form::cut) {
                area = band_of(widget.shape, room.height);
                options.insert(room.options.begin(), room.options.end());
            }
        }
        options.erase("value"); // A layer that exists would keep its own.
    }
    const client::Options on_top{{"lifetime", "client"}, {"z", "1000"}};
    options.insert(on_top.begin(), on_top.end());
    const auto [width, height] = widget.shape.size;
    client::Batch batch;
    batch.create_layer(name_ + ".page", {0, 0, width, height}, on_top);
    batch.create_layer(name_, area, options).set_value(value);
    may_exist_ = true;
    link_.display().apply(batch);
}

void MenuLayers::hide() {
    shown_.reset();
    if (!may_exist_) {
        return;
    }
    // A batch fails as a whole if a layer has gone, so each is made first.
    client::Batch batch;
    for (const std::string& name : {name_, name_ + ".page"}) {
        batch.create_layer(name, {0, 0, 1, 1}, {{"lifetime", "client"}, {"quiet", "true"}});
        batch.remove_layer(name);
    }
    link_.display().apply(batch);
    may_exist_ = false;
}

} // namespace ssd1327::screen
