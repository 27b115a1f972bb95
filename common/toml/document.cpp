// SPDX-License-Identifier: MIT
#include "common/toml/document.h"

#include <map>
#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "common/text/text_file.h"

namespace ssd1327 {
namespace {

std::string config_text(std::string_view contents, const std::string& path) {
    const bool utf16 = has_utf16_mark(contents);
    if (!utf16 && contents.find('\0') != std::string_view::npos) {
        throw ConfigError(path +
                          ": the file contains NUL bytes, so it is not text, or it is UTF-16 "
                          "without a byte-order mark; save it as UTF-8");
    }
    DecodedText decoded = decode_text(contents);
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
    return std::string(trim(line));
}

toml::table parse_toml(const std::string& text, const std::string& path) {
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const auto line = error.source().begin.line;
        const std::string faulty = line_of(text, line);
        const bool has_escape = faulty.find('\\', faulty.find('"')) != std::string::npos;
        throw ConfigError(fmt::format(
            "{}:{}: cannot read '{}': {}. {}", path, line, excerpt(faulty), error.description(),
            has_escape ? R"(Put a text that has backslashes in single quotes, as in '(\d+)')"
                       : "Write [table] or key = value, each once, with text in straight quotes "
                         "and true or false in lower case"));
    }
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

void refuse_duplicates_below(const Entry& entry, std::span<const std::string_view> of_data) {
    if (entry.type == Entry::Type::table && std::ranges::count(of_data, entry.key) == 0) {
        // [Bus] and [bus] may both be there. Whoever reads them looks for keys that both have.
        std::vector<Entry> values;
        std::ranges::copy_if(entry.items, std::back_inserter(values),
                             [](const Entry& item) { return item.type != Entry::Type::table; });
        refuse_duplicates(values);
    }
    for (const Entry& item : entry.items) {
        refuse_duplicates_below(item, of_data);
    }
}

std::string place_of(const std::string& path, const toml::source_region& source) {
    return fmt::format("{}:{}", path, source.begin.line);
}

Entry with_value(Entry entry, const toml::node& node, const std::string& path);

std::vector<Entry> entries_of(const toml::table& table, const std::string& name,
                              const std::string& path) {
    std::multimap<toml::source_position, Entry> by_position;
    for (const auto& [key, value] : table) {
        Entry entry{place_of(path, key.source()), name, lowercase(key.str())};
        entry.spelling = key.str();
        by_position.emplace(key.source().begin, with_value(std::move(entry), value, path));
    }
    std::vector<Entry> entries;
    entries.reserve(by_position.size());
    for (auto& [position, entry] : by_position) {
        entries.push_back(std::move(entry));
    }
    return entries;
}

/// Fills in the value of an entry that has its place and key.
Entry with_value(Entry entry, const toml::node& node, const std::string& path) {
    if (const auto* string = node.as_string()) {
        entry.type = Entry::Type::string;
        entry.text = string->get();
    } else if (const auto* array = node.as_array()) {
        Entry blank = entry;
        for (const toml::node& item : *array) {
            blank.place = place_of(path, item.source());
            entry.items.push_back(with_value(blank, item, path));
        }
        entry.type = Entry::Type::array;
        entry.text = fmt::format("a list of {}", array->size());
    } else if (const auto* table = node.as_table()) {
        entry.type = Entry::Type::table;
        entry.text = "a table";
        entry.items =
            entries_of(*table, entry.table + (entry.table.empty() ? "" : ".") + entry.key, path);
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
        entry.text = "a date or time";
    }
    return entry;
}

} // namespace

Entry Entry::unquoted() const {
    const std::string word = lowercase(trim(text));
    if (type != Type::string ||
        word.find_first_not_of("0123456789abcdefghijklmnopqrstuvwxyz+-._") != std::string::npos) {
        return *this;
    }
    try {
        return with_value({place, table, key}, *toml::parse("value = " + word).get("value"), {});
    } catch (const toml::parse_error&) {
        return *this;
    }
}

Entry parse_tree(std::string_view contents, const std::string& path,
                 std::span<const std::string_view> of_data) {
    Entry root = with_value({path}, parse_toml(config_text(contents, path), path), path);
    refuse_duplicates_below(root, of_data);
    return root;
}

std::vector<Entry> parse_document(std::string_view contents, const std::string& path,
                                  std::span<const std::string_view> tables) {
    std::vector<Entry> entries;
    for (const Entry& entry : parse_tree(contents, path).items) {
        if (entry.type != Entry::Type::table) {
            entries.push_back(entry);
        } else if (std::ranges::find(tables, entry.key) == tables.end()) {
            throw ConfigError(fmt::format("{}: [{}] is not a known table; the tables are: {}",
                                          entry.place, excerpt(entry.key), join(tables)));
        } else {
            entries.insert(entries.end(), entry.items.begin(), entry.items.end());
        }
    }
    refuse_duplicates(entries);
    return entries;
}

} // namespace ssd1327
