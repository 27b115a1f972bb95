// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include <cmath>

#include "common/schema/input.h"
#include "file/readers.h"

namespace ssd1327::screen {
namespace {

constexpr int most_decimals = 6;

bool has_decimals(double number, int decimals) {
    const double power = std::pow(10, decimals);
    return std::round(number * power) / power == number;
}

NumberRange read_range(const Entry& table) {
    if (table.type != Entry::Type::table) {
        table.expect("a table such as { min = 0, max = 100, step = 5 }");
    }
    TableKeys keys(table);
    NumberRange range;
    for (const auto& [key, field] :
         {std::pair{"min", &range.min}, {"max", &range.max}, {"step", &range.step}}) {
        if (const Entry* entry = keys.find(key)) {
            const std::optional<double> number = schema::parse_number(entry->text);
            if (!number || std::abs(*number) > 1e9 || !has_decimals(*number, most_decimals)) {
                entry->expect(fmt::format("a number up to a billion, with at most {} decimals",
                                          most_decimals));
            }
            *field = *number;
            while (range.decimals < most_decimals && !has_decimals(*number, range.decimals)) {
                ++range.decimals;
            }
        }
    }
    keys.refuse_others("number");
    if (range.min >= range.max) {
        table.refuse("min must be less than max");
    }
    if (range.step <= 0) {
        keys.blame("step").expect("more than 0");
    }
    return range;
}

void read_role(TableKeys& keys, const Entry& menus, Origins& origins, MenuItem& item) {
    using Does = Role::Kind;
    Role& role = item.role;
    const Entry* menu = keys.find("menu");
    const Entry* number = keys.find("number");
    const bool toggles = keys.flag("toggle");
    if (menu != nullptr) {
        role = {.kind = Does::menu, .menu = read_menu_name(*menu, menus)};
    } else if (number != nullptr) {
        role = {.kind = Does::number, .range = read_range(*number)};
    } else if (toggles) {
        role.kind = Does::toggle;
    }
    item.errand = read_errand(keys, origins);
    const bool has_setting = number != nullptr || toggles;
    if (menu != nullptr && (has_setting || item.errand)) {
        menu->refuse("an item that opens a menu does nothing else; move the rest to an item there");
    }
    if (number != nullptr && toggles) {
        number->refuse("an item is a `number` or a `toggle`; keep one");
    }
    if (has_setting && !item.errand) {
        keys.blame(toggles ? "toggle" : "number")
            .refuse(R"(nothing would change; add a command such as 'mpc volume "$VALUE"')");
    }
    item.tells_of_readings = has_setting; // What was set shows until the next one.
    if (has_setting && item.errand->spec.timeout.count() == 0) {
        item.errand->spec.timeout = SourceSpec().timeout; // Later values wait for it.
    }
    if (item.errand && !has_setting) {
        role = {.kind = Does::action, .stays = keys.flag("stay")};
    }
    role.confirms = keys.flag("confirm");
    if (role.confirms && (!item.errand || number != nullptr)) {
        keys.blame("confirm").refuse("only an item with a command, and no number, can ask first");
    }
}

/// As in a row, except that `command` and `url` are what the item does.
void read_present_value(TableKeys& keys, Origins& origins, MenuItem& item) {
    const Entry* content = nullptr;
    for (const char* key : {"value", "source", "file", "follow", "mqtt"}) {
        const Entry* entry = keys.find(key);
        if (entry != nullptr && content != nullptr) {
            entry->refuse(fmt::format("this item has `{}` already; keep one", content->key));
        }
        content = entry != nullptr ? entry : content;
    }
    if (content != nullptr) {
        item.source = origins.read_source(*content, keys);
        item.filter = Origins::read_filter(keys);
    }
    const Entry* each = keys.find("each");
    item.each = origins.read_expression(each);
    item.jq = origins.read_expression(keys.find("jq"));
    if (each != nullptr) {
        item.item = origins.item_itself(*each);
    }
    if (const Entry* missing = item.is_fed() ? keys.find("missing") : nullptr) {
        item.missing = read_scalar(*missing);
    }
    if (const Entry* words = item.role.kind != Role::Kind::number ? keys.find("map") : nullptr) {
        (item.role.kind == Role::Kind::toggle ? item.toggle_words : item.words) =
            read_words(*words);
    }
}

MenuItem read_item(const Entry& table, const Entry& menus, Origins& origins) {
    TableKeys keys(table);
    MenuItem item;
    item.place = table.place;
    item.menu = table.key;
    read_options(keys, origins, item, std::to_array<std::string_view>({"label", "icon", "unit"}));
    item.when = origins.read_condition(keys.find("when"));
    read_role(keys, menus, origins, item);
    read_present_value(keys, origins, item);
    keys.refuse_others("item");
    if (!item.each && keys.find("label") == nullptr) {
        table.refuse(R"(it has no label; add one such as label = "Reboot")");
    }
    finish_row(keys, origins, item);
    return item;
}

} // namespace

std::string read_menu_name(const Entry& entry, const Entry& menus) {
    std::string name = lowercase(trim(entry.string()));
    if (std::ranges::count(menus.items, name, &Entry::key) == 0) {
        entry.refuse(fmt::format(
            "there is no menu {}; start each of its items with a line [[menu.{}]]{}",
            schema::cited(name), excerpt(name),
            menus.items.empty() ? "" : ", or use one of: " + join(menus.items, &Entry::key)));
    }
    return name;
}

std::vector<MenuItem> read_menus(const Entry& menus, Origins& origins) {
    constexpr std::size_t most_items = 200;
    if (menus.type != Entry::Type::table) {
        menus.refuse("a menu needs a name; start each item with a line such as [[menu.main]]");
    }
    std::vector<MenuItem> items;
    for (const Entry& menu : menus.items) {
        for (const Entry& table : tables_of(menu, "menu.NAME")) {
            if (items.size() == most_items) {
                table.refuse(fmt::format("the menus of a screen may have {} items", most_items));
            }
            items.push_back(read_item(table, menus, origins));
        }
    }
    return items;
}

} // namespace ssd1327::screen
