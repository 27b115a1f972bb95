// SPDX-License-Identifier: MIT
#include "config/document.h"

#include <map>
#include <sstream>

#include <toml++/toml.h>

#include "common/text_file.h"
#include "config/config.h"

namespace ssd1327d {
namespace {

std::string config_text(std::string_view contents, const std::string& path) {
    const bool utf16 = ssd1327::has_utf16_mark(contents);
    if (!utf16 && contents.find('\0') != std::string_view::npos) {
        throw ConfigError(path +
                          ": the file contains NUL bytes, so it is not text, or it is UTF-16 "
                          "without a byte-order mark; save it as UTF-8");
    }
    ssd1327::DecodedText decoded = ssd1327::decode_text(contents);
    if (decoded.first_bad_line) {
        throw ConfigError(fmt::format("{}:{}: the file {}; save it as UTF-8", path,
                                      *decoded.first_bad_line,
                                      utf16 ? "starts like UTF-16 but is not" : "is not UTF-8"));
    }
    return std::move(decoded.text);
}

std::string line_of(const std::string& text, std::size_t number) {
    std::istringstream lines(text);
    std::string line;
    while (number > 0 && std::getline(lines, line)) {
        --number;
    }
    return excerpt(ssd1327::trim(line));
}

toml::table parse_toml(const std::string& text, const std::string& path) {
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const auto line = error.source().begin.line;
        throw ConfigError(fmt::format(
            "{}:{}: cannot read '{}': {}. Write [table] or key = value, each once, with text in "
            "straight quotes and true or false in lower case",
            path, line, line_of(text, line), error.description()));
    }
}

/// Fills in the value of an entry that has its place and key.
Entry with_value(Entry entry, const toml::node& node) {
    if (const auto* string = node.as_string()) {
        entry.type = Entry::Type::string;
        entry.text = string->get();
        return entry;
    }
    if (const auto* array = node.as_array()) {
        const Entry blank = entry;
        for (const toml::node& item : *array) {
            entry.items.push_back(with_value(blank, item));
        }
        entry.type = Entry::Type::array;
        entry.text = fmt::format("a list of {}", array->size());
    } else if (const auto* integer = node.as_integer()) {
        entry.type = Entry::Type::integer;
        entry.number = static_cast<double>(integer->get());
        entry.text = std::to_string(integer->get());
    } else if (const auto* real = node.as_floating_point()) {
        entry.type = Entry::Type::real;
        entry.number = real->get();
        entry.text = fmt::format("{}", real->get());
    } else if (const auto* boolean = node.as_boolean()) {
        entry.type = Entry::Type::boolean;
        entry.number = boolean->get() ? 1 : 0;
        entry.text = boolean->get() ? "true" : "false";
    } else {
        entry.text = node.is_table() ? "a table" : "a date or time";
    }
    return entry;
}

void refuse_duplicates(const std::vector<Entry>& entries) {
    std::map<std::pair<std::string, std::string>, std::string> places;
    for (const Entry& entry : entries) {
        const auto [first, fresh] = places.try_emplace({entry.table, entry.key}, entry.place);
        if (!fresh) {
            entry.refuse(fmt::format("it is set at {} already, in other letter case; keep one",
                                     first->second));
        }
    }
}

} // namespace

std::vector<Entry> parse_document(std::string_view contents, const std::string& path,
                                  std::span<const std::string_view> tables) {
    std::multimap<toml::source_position, Entry> by_position;
    const auto place = [&](const toml::key& key) {
        return fmt::format("{}:{}", path, key.source().begin.line);
    };
    const auto add = [&](const std::string& table, const toml::key& key, const toml::node& value) {
        by_position.emplace(key.source().begin,
                            with_value({place(key), table, ssd1327::lowercase(key.str())}, value));
    };

    const toml::table root = parse_toml(config_text(contents, path), path);
    for (const auto& [name, node] : root) {
        if (!node.is_table()) {
            add("", name, node);
            continue;
        }
        const std::string table = ssd1327::lowercase(name.str());
        if (std::ranges::find(tables, table) == tables.end()) {
            throw ConfigError(fmt::format("{}: [{}] is not a known table; the tables are: {}",
                                          place(name), excerpt(name.str()), ssd1327::join(tables)));
        }
        for (const auto& [key, value] : *node.as_table()) {
            add(table, key, value);
        }
    }

    std::vector<Entry> entries;
    entries.reserve(by_position.size());
    for (auto& [position, entry] : by_position) {
        entries.push_back(std::move(entry));
    }
    refuse_duplicates(entries);
    return entries;
}

} // namespace ssd1327d
