// SPDX-License-Identifier: MIT
#include "menus/items.h"

#include <fmt/core.h>

#include "common/schema/input.h"
#include "common/schema/scale.h"
#include "common/values/reading.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

/// So many lines of the longest kind fit in a list's value.
constexpr std::size_t most_menu_lines = 400;
constexpr std::size_t longest_note = 32;

std::string label_of(const MenuItem& item, const Value& value) {
    if (item.options.contains("label") || item.computed.contains("label")) {
        return options_of(item, value)["label"];
    }
    return excerpt(value.item, schema::limits::name_bytes - 3);
}

/// As a row would show it.
std::string worded(const Options& options, const std::string& text) {
    const WidgetOptions widget(options);
    schema::Scale scale(*widget);
    const auto number = schema::Scale::is_wanted(*widget) ? scale.number_in(text) : std::nullopt;
    return number ? scale.figures(number) : text;
}

void fill_in(const MenuItem& item, const Options& options, const std::optional<std::string>& text,
             MenuLine& line) {
    const std::string missing = item.missing.value_or(schema::dash);
    if (item.role.kind == Role::Kind::toggle) {
        line.on = schema::parse_flag(text.value_or("")).value_or(false);
        const std::string state = line.on ? "on" : "off";
        const auto word = item.toggle_words.find(state);
        line.note = !text && item.is_fed()            ? missing
                    : word != item.toggle_words.end() ? word->second
                                                      : state;
    } else if (item.role.kind == Role::Kind::number) {
        const std::optional<Reading> reading = read_reading(text.value_or(""));
        line.number = reading ? std::optional(reading->number) : std::nullopt;
        line.unit = options.contains("unit") ? options.at("unit") : "";
        line.note = reading ? worded({{"kind", "text"},
                                      {"unit", line.unit},
                                      {"decimals", std::to_string(item.role.range.decimals)}},
                                     number_text(reading->number, item.role.range))
                            : missing;
    } else if (item.each ? item.jq.has_value() : item.is_fed()) {
        line.note = text ? worded(options, *text) : missing;
    } else if (item.role.kind == Role::Kind::menu) {
        line.note = "›";
    }
    line.note = excerpt(line.note, longest_note);
}

} // namespace

std::vector<std::pair<std::string, const Value*>> MenuItems::shown_values(std::size_t index) const {
    const MenuItem& item = items_[index];
    std::vector<std::pair<std::string, const Value*>> shown;
    for (const Value* value : values_of_(index)) {
        // Until the source of `each` has given a list, there is nothing to choose from.
        if (value->wanted && (!item.each || !value->item.empty())) {
            shown.emplace_back(fmt::format("{} {}", index, value->id), value);
        }
    }
    return shown;
}

std::optional<std::string> MenuItems::present_value(const std::string& id,
                                                    const Value& value) const {
    const auto found = settings_.find(id);
    if (found == settings_.end()) {
        return value.text;
    }
    const auto& [wanted, taken, readings] = found->second;
    return wanted ? wanted : taken && readings == value.readings ? taken : value.text;
}

std::vector<MenuLine> MenuItems::lines_of(const std::string& menu) const {
    std::vector<MenuLine> lines;
    for (std::size_t i = 0; i < items_.size(); ++i) {
        const MenuItem& item = items_[i];
        if (item.menu != menu) {
            continue;
        }
        for (const auto& [id, value] : shown_values(i)) {
            const Options options = options_of(item, *value);
            const std::string label = label_of(item, *value);
            MenuLine& line = lines.emplace_back(MenuLine{
                .id = id,
                .label = trim(label).empty() ? schema::dash : label,
                .icon = std::string(trim(options.contains("icon") ? options.at("icon") : "")),
                .role = item.role,
                .index = i,
                .item = item.each ? std::optional(value->item) : std::nullopt});
            fill_in(item, options, present_value(id, *value), line);
        }
    }
    lines.resize(std::min(lines.size(), most_menu_lines));
    return lines;
}

void MenuItems::settle(const MenuLine& line, const std::string& value, bool succeeded) {
    Setting& setting = settings_[line.id];
    if (setting.wanted == value) {
        setting.wanted.reset();
    }
    for (const auto& [id, read] : shown_values(line.index)) {
        if (succeeded && id == line.id) {
            setting.taken = value;
            setting.readings = read->readings;
        }
    }
}

} // namespace ssd1327::screen
