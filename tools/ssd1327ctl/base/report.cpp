// SPDX-License-Identifier: MIT
#include "base/report.h"

#include <fmt/core.h>

#include <cstdio>

#include "base/failure.h"
#include "common/text/text.h"
#include "common/text/utf8.h"

namespace ssd1327ctl {
namespace {

std::string snake_case(std::string_view name) {
    std::string key;
    for (const char c : name) {
        key += c >= 'A' && c <= 'Z' && !key.empty() ? "_" : "";
        key += c;
    }
    return ssd1327::lowercase(key);
}

enum class Style { message, value, json };

/// Other programs' text may contain control characters, which must not reach a terminal. A no-break
/// space is escaped too, because it looks like a normal space.
std::string escape(std::string_view text, Style style) {
    const bool json = style == Style::json;
    std::string escaped;
    while (!text.empty()) {
        const char32_t c = ssd1327::utf8::take(text);
        if (c == '\n') {
            escaped += style == Style::message ? "\n" : "\\n";
        } else if (c < 0x20 || (c >= 0x7F && c <= 0xA0)) {
            escaped += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
        } else {
            escaped += json && (c == '"' || c == '\\') ? "\\" : "";
            ssd1327::utf8::append(escaped, c);
        }
    }
    return json ? '"' + escaped + '"' : escaped;
}

struct Renderer {
    bool json;

    std::string operator()(bool flag) const {
        return json ? (flag ? "true" : "false") : (flag ? "yes" : "no");
    }
    std::string operator()(int number) const { return std::to_string(number); }
    std::string operator()(double number) const { return fmt::format("{:g}", number); }
    std::string operator()(const std::string& text) const {
        return escape(text, json ? Style::json : Style::value);
    }
    std::string operator()(const std::pair<const std::string, std::string>& entry) const {
        return (*this)(entry.first) + (json ? ": " : "=") + (*this)(entry.second);
    }
    std::string operator()(const ssd1327::client::Options& options) const {
        return list(options, '{', '}');
    }
    template <typename Item>
    std::string operator()(const std::vector<Item>& items) const {
        return list(items, '[', ']');
    }

    template <typename Range>
    std::string list(const Range& items, char open, char close) const {
        std::string text;
        for (const auto& item : items) {
            text += (text.empty() ? "" : json ? ", " : " ") + (*this)(item);
        }
        return json ? open + text + close : text;
    }
};

std::string json_object(const Record& record) {
    const auto member = [](const Field& f) { return escape(f.key, Style::json) + ": " + f.json; };
    return '{' + ssd1327::join(record, member) + '}';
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

Field::Field(std::string_view name, const ssd1327::client::Value& value)
    : key(snake_case(name)),
      text(std::visit(Renderer{false}, value)),
      json(std::visit(Renderer{true}, value)) {}

Field Field::counter(std::string_view name, std::uint64_t count) {
    Field field(name, 0);
    field.text = field.json = std::to_string(count);
    return field;
}

void print_record(const Record& record, bool json) {
    if (json) {
        print(json_object(record) + '\n');
        return;
    }
    std::vector<std::vector<std::string>> rows;
    for (const Field& field : record) {
        rows.push_back({field.key + ':', field.text});
    }
    print_columns(rows);
}

void print_values(const Record& record, bool json) {
    std::string line;
    for (const Field& field : record) {
        line += (line.empty() ? "" : " ") + field.text;
    }
    print((json ? json_object(record) : line) + '\n');
}

void print_table(const std::vector<Record>& records, bool json) {
    if (json) {
        print('[' + ssd1327::join(records, json_object) + "]\n");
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

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() ||
        std::fflush(stdout) != 0) {
        throw system_failure("cannot write to standard output");
    }
}

void complain(std::string_view message) {
    const std::string line = "ssd1327ctl: " + escape(message, Style::message) + '\n';
    std::fwrite(line.data(), 1, line.size(), stderr);
}

} // namespace ssd1327ctl
