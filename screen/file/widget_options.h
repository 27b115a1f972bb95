// SPDX-License-Identifier: MIT
#pragma once

#include "common/schema/option_values.h"
#include "file/screen.h"

namespace ssd1327::screen {

/// A widget row's options, read as the daemon reads them. Throws CallError.
class WidgetOptions {
public:
    explicit WidgetOptions(const Row& row)
        : list_(row.options.begin(), row.options.end()), values_(list_, schema::use::layer) {}
    WidgetOptions(const WidgetOptions&) = delete;
    WidgetOptions& operator=(const WidgetOptions&) = delete;

    const schema::OptionValues& operator*() const { return values_; }
    const schema::OptionValues* operator->() const { return &values_; }

private:
    schema::OptionList list_;
    schema::OptionValues values_;
};

} // namespace ssd1327::screen
