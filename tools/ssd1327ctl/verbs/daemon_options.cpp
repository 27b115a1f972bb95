// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

using schema::Type;

std::string flag_form(const schema::Option& option) {
    const std::string flag = flag_for(option.name);
    if (!option.placeholder.empty()) {
        return fmt::format("{} {}", flag, option.placeholder);
    }
    return flag + (option.type == Type::paint ? "[=LEVEL]" : "[=FLAG]");
}

/// "text, bar: ", or nothing if it is for all or nearly all widgets.
std::string kinds_with(const schema::Option& option) {
    std::vector<const char*> names;
    for (const schema::WidgetKind& kind : schema::widget_kinds) {
        if ((option.uses & use_of(kind_of(kind))) != 0) {
            names.push_back(kind.name);
        }
    }
    return names.size() + 2 >= schema::widget_kinds.size() ? "" : join(names) + ": ";
}

std::string flag_help(const schema::Option& option, schema::Uses uses) {
    std::string help = uses == schema::use::widgets ? kinds_with(option) : "";
    help += option.help;
    if (option.type == Type::choice) {
        help += fmt::format(" ({})", choices_of(option));
    } else if (option.type == Type::integer && option.high < INT_MAX && !option.high_is_limit) {
        help += fmt::format(", {} to {}", option.low, option.high);
    }
    return option.usual != nullptr ? fmt::format("{}; {}", help, option.usual) : help;
}

} // namespace

Parameters daemon_options(schema::Uses uses) {
    Parameters flags;
    for (const schema::Option& option : schema::option_table) {
        if ((option.uses & uses) != 0 && !option.help.empty()) {
            flags.push_back({flag_form(option), flag_help(option, uses), true});
        }
    }
    return flags;
}

Parameter widget_kind_operand() {
    return {"KIND", names_of(schema::widget_kinds)};
}

} // namespace ssd1327::ctl
