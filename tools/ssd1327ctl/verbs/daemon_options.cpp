// SPDX-License-Identifier: MIT
#include "option_table.h"
#include "verbs/verbs.h"

namespace ssd1327ctl {

Parameters daemon_options(ssd1327::Option::Use use) {
    Parameters flags;
    for (const ssd1327::Option& option : ssd1327::option_table) {
        if ((option.use & use) != 0) {
            flags.push_back({flag_for(option.name) + (option.value.starts_with('[') ? "" : " ") +
                                 std::string(option.value),
                             option.help, true});
        }
    }
    return flags;
}

Parameter widget_kind_operand() {
    return {"KIND", ssd1327::widget_kind_names};
}

} // namespace ssd1327ctl
