// SPDX-License-Identifier: MIT
#include "base/report.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/text/text.h"

namespace ssd1327::ctl {
namespace {

std::string snake_case(std::string_view name) {
    std::string key;
    for (const char c : name) {
        key += c >= 'A' && c <= 'Z' && !key.empty() ? "_" : "";
        key += c;
    }
    return ssd1327::lowercase(key);
}

struct ForPeople {
    std::string operator()(bool flag) const { return flag ? "yes" : "no"; }
    std::string operator()(int number) const { return std::to_string(number); }
    std::string operator()(double number) const { return fmt::format("{:g}", number); }
    std::string operator()(const std::string& text) const {
        std::string line = printable(text);
        substitute(line, "\n", "\\n");
        return line;
    }
    std::string operator()(const client::Options::value_type& entry) const {
        return (*this)(entry.first) + '=' + (*this)(entry.second);
    }
    std::string operator()(const std::ranges::range auto& items) const {
        std::string text;
        for (const auto& item : items) {
            text += (text.empty() ? "" : " ") + (*this)(item);
        }
        return text;
    }
};

using Json = nlohmann::ordered_json;

struct AsJson {
    Json operator()(const client::Value& value) const { return std::visit(*this, value); }
    /// With the digits that people get, and so with no point in a whole number.
    Json operator()(double number) const {
        return Json::parse(ForPeople()(number), nullptr, false);
    }
    Json operator()(const auto& value) const { return value; }
};

Json json_object(const Record& record) {
    Json object = Json::object();
    for (const Field& field : record) {
        object[field.key] = std::visit(AsJson(), field.value);
    }
    return object;
}

/// On one line, with a space after each comma and colon: scripts look for `"key": `.
void print_json(const Json& json) {
    std::string text = json.dump(0, ' ', false, Json::error_handler_t::replace);
    substitute(text, ",\n", ", ");
    std::erase(text, '\n');
    print(printable(text) + '\n');
}

void print_columns(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], row[i].size());
        }
    }
    std::string text;
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            line += fmt::format("{:{}}", row[i], widths[i] + 2);
        }
        text += std::string(ssd1327::trim(line)) + '\n';
    }
    print(text);
}

} // namespace

Field::Field(std::string_view name, const ssd1327::client::Value& fact)
    : key(snake_case(name)), text(std::visit(ForPeople(), fact)), value(fact) {}

Field Field::counter(std::string_view name, std::uint64_t count) {
    Field field(name, 0);
    field.text = std::to_string(count);
    field.value.emplace<std::uint64_t>(count);
    return field;
}

void print_record(const Record& record, bool json) {
    if (json) {
        print_json(json_object(record));
        return;
    }
    std::vector<std::vector<std::string>> rows;
    for (const Field& field : record) {
        rows.push_back({field.key + ':', field.text});
    }
    print_columns(rows);
}

void print_values(const Record& record, bool json) {
    if (json) {
        print_json(json_object(record));
        return;
    }
    std::string line;
    for (const Field& field : record) {
        line += (line.empty() ? "" : " ") + field.text;
    }
    print(line + '\n');
}

void print_table(const std::vector<Record>& records, bool json) {
    if (json) {
        Json objects = Json::array();
        std::ranges::transform(records, std::back_inserter(objects), json_object);
        print_json(objects);
        return;
    }
    if (records.empty()) {
        return;
    }
    std::vector<std::vector<std::string>> rows(1);
    for (const Field& field : records.front()) {
        rows.front().push_back(field.key);
    }
    for (const Record& record : records) {
        auto& row = rows.emplace_back();
        for (const Field& field : record) {
            row.push_back(field.text.empty() ? "-" : field.text);
        }
    }
    print_columns(rows);
}

} // namespace ssd1327::ctl
