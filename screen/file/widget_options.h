// SPDX-License-Identifier: MIT
#pragma once

#include "common/schema/option_values.h"
#include "file/screen.h"

namespace ssd1327::screen {

/// A widget row's options, read as the daemon reads them. Throws CallError.
class WidgetOptions {
public:
    explicit WidgetOptions(const Options& options)
        : list_(options.begin(), options.end()), values_(list_, schema::use::layer) {}
    explicit WidgetOptions(const Row& row) : WidgetOptions(row.options) {}
    WidgetOptions(const WidgetOptions&) = delete;
    WidgetOptions& operator=(const WidgetOptions&) = delete;

    const schema::OptionValues& operator*() const { return values_; }
    const schema::OptionValues* operator->() const { return &values_; }

private:
    schema::OptionList list_;
    schema::OptionValues values_;
};

/// Each throws CallError for what the daemon would refuse.
void check_widget(const Options& options);
void check_value(const Options& options, std::string_view value);

} // namespace ssd1327::screen
