// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "common/values/duration.h"
#include "common/values/reading.h"
#include "option_table.h"
#include "screen/read_row.h"

namespace ssd1327ctl {
namespace {

using ssd1327::Entry;
using ssd1327::Option;

bool has_word(std::string_view text, const std::string& word) {
    std::string spaced = ' ' + std::string(text) + ' ';
    std::ranges::replace_if(spaced, [](char c) { return c == ',' || c == ';'; }, ' ');
    return word.find(' ') == std::string::npos && !word.empty() &&
           spaced.find(' ' + word + ' ') != std::string::npos;
}

/// An option's help starts with "KIND: " or "Of numbers: " if only those widgets have it.
bool suits(const Option& option, const ScreenRow& row) {
    const std::string users(option.help.substr(0, option.help.find(':')));
    if ((option.use & Option::widget) == 0 || row.kind == "image") {
        return false;
    }
    if (users == "Of numbers") {
        return row.is_meter() || row.kind == "bars";
    }
    return users == row.kind || !has_word(ssd1327::widget_kind_names, users);
}

/// As the daemon takes it. The option's form says what type it has.
std::string checked_value(const Option& option, const Entry& entry) {
    const std::string_view form = option.value;
    if (form == "[=FLAG]") {
        return entry.boolean() ? "true" : "false";
    }
    if (form == "LEVEL" || form == "PIXELS") {
        return std::to_string(form == "LEVEL" ? entry.integer(0, 15) : entry.integer(1, 256));
    }
    if (entry.type > Entry::Type::string) {
        entry.expect("text in quotes, or a number");
    }
    if ((form == "N" || form == "FACTOR") && !ssd1327::read_reading(entry.text)) {
        entry.expect("a number");
    }
    if (form == "TIME" && !ssd1327::read_duration(entry.text)) {
        entry.expect(ssd1327::duration_examples);
    }
    if (form == "WHERE" || form == "KIND" || form == "MARK") {
        std::string word = ssd1327::lowercase(entry.string());
        if (!has_word(option.help, word)) {
            entry.expect(fmt::format("a choice that its help names ({})", option.help));
        }
        return word;
    }
    return entry.text;
}

} // namespace

std::string read_kind(const Entry& entry) {
    std::string kind = ssd1327::lowercase(ssd1327::trim(entry.text));
    if (!has_word(ssd1327::widget_kind_names, kind) && kind != "image") {
        entry.expect(fmt::format("one of: {}, image", ssd1327::widget_kind_names));
    }
    return kind;
}

bool read_widget_option(const Entry& entry, ScreenRow& row) {
    for (const Option& option : ssd1327::option_table) {
        if (option.name == entry.key && suits(option, row)) {
            row.options[entry.key] = checked_value(option, entry);
            return true;
        }
    }
    return false;
}

std::string widget_options_of(const ScreenRow& row) {
    std::vector<std::string_view> names;
    for (const Option& option : ssd1327::option_table) {
        if (suits(option, row)) {
            names.push_back(option.name);
        }
    }
    return ssd1327::join(names);
}

} // namespace ssd1327ctl
