// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>

#include "base/call_error.h"
#include "common/schema/rules.h"
#include "scene/limits.h"

namespace ssd1327d {

namespace schema = ssd1327::schema;
using schema::OptionList;
using schema::OptionValues;

/// The options `font` and `size`, which DrawText and the widgets have in common.
struct FontChoice {
    explicit FontChoice(const OptionValues& options)
        : name(ssd1327::trim(options.text("font").value_or(""))),
          size(schema::font_size(options)) {}

    std::string name;
    std::optional<int> size;
};

} // namespace ssd1327d
