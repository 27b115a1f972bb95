// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <string>
#include <string_view>
#include <vector>

#include "common/program/messages.h"

namespace ssd1327::ctl {

/// One fact that a verb prints, for people or as JSON.
struct Field {
    /// A key in CamelCase, such as a D-Bus property's name, becomes snake_case.
    Field(std::string_view name, const ssd1327::client::Value& fact);
    static Field counter(std::string_view name, std::uint64_t count);

    std::string key;
    std::string text;
    std::variant<client::Value, std::uint64_t> value;
};

using Record = std::vector<Field>;

/// A "key: value" line for each field, or one JSON object.
void print_record(const Record& record, bool json);

/// The bare values on one line, for $(...), or one JSON object.
void print_values(const Record& record, bool json);

/// Aligned columns under a heading, or a JSON array of objects. All records have the same keys.
void print_table(const std::vector<Record>& records, bool json);

} // namespace ssd1327::ctl
