// SPDX-License-Identifier: MIT
#include "file/widget_options.h"

#include "common/schema/rules.h"

namespace ssd1327::screen {

void check_widget(const Options& options) {
    schema::check_widget(*WidgetOptions(options));
}

void check_value(const Options& options, std::string_view value) {
    schema::check_value(*WidgetOptions(options), value);
}

} // namespace ssd1327::screen
