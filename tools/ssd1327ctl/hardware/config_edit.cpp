// SPDX-License-Identifier: MIT
#include "hardware/config_edit.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/program/failure.h"
#include "common/text/text_file.h"
#include "common/toml/document.h"

namespace ssd1327::ctl {
namespace {

using ssd1327::Entry;
using ValuesByKey = std::map<std::pair<std::string, std::string>, std::string>;

void collect_entries(const Entry& table, std::vector<Entry>& entries) {
    for (const Entry& entry : table.items) {
        if (entry.type == Entry::Type::table) {
            collect_entries(entry, entries);
        } else {
            entries.push_back(entry);
        }
    }
}

std::vector<Entry> entries_in(std::string_view text, const std::string& path) {
    std::vector<Entry> entries;
    collect_entries(ssd1327::parse_tree(text, path), entries);
    return entries;
}

/// Empty if the text is not TOML.
std::optional<ValuesByKey> values_in(std::string_view text) {
    try {
        ValuesByKey values;
        for (const Entry& entry : entries_in(text, {})) {
            values[{entry.table, entry.key}] =
                entry.text + ssd1327::join(entry.items, &Entry::text);
        }
        return values;
    } catch (const ssd1327::ConfigError&) {
        return std::nullopt;
    }
}

/// Offsets in a text, in this order.
struct EntryPlace {
    std::size_t line = 0;
    std::size_t key = 0;
    std::size_t line_end = 0;
};

EntryPlace locate(const std::string& text, const Entry& entry) {
    EntryPlace place{.line = text.starts_with("\xEF\xBB\xBF") ? 3U : 0U};
    for (int number = std::stoi(entry.place.substr(entry.place.rfind(':') + 1));; --number) {
        place.line_end = std::min(text.find_first_of("\r\n", place.line), text.size());
        if (number == 1) {
            break;
        }
        place.line = place.line_end + (text.substr(place.line_end, 2) == "\r\n" ? 2 : 1);
    }
    place.key = std::min(ssd1327::lowercase(text).find(entry.key, place.line), place.line_end);
    if (place.key > 0 && (text[place.key - 1] == '"' || text[place.key - 1] == '\'')) {
        --place.key;
    }
    return place;
}

void write_setting(std::string& text, const std::string& path, const Setting& setting) {
    const std::string newline = text.find("\r\n") != std::string::npos ? "\r\n" : "\n";
    const std::string assignment = fmt::format("{} = {}", setting.key, setting.literal());
    std::vector<Entry> entries = entries_in(text, path);
    std::erase_if(entries, [&](const Entry& entry) { return entry.table != setting.table; });
    if (entries.empty()) {
        text += fmt::format("{0}[{1}]{0}{2}{0}", newline, setting.table, assignment);
        return;
    }
    if (const auto old = std::ranges::find(entries, setting.key, &Entry::key);
        old != entries.end()) {
        const std::size_t value =
            text.find_first_not_of(" \t", text.find('=', locate(text, *old).key) + 1);
        text.replace(value, text.find_first_of(" \t\r\n#,}", value) - value, setting.literal());
        return;
    }
    // Beside the table's first key, and written like it: indented, as "table.key", or in braces.
    const EntryPlace first = locate(text, entries.front());
    const std::string before = text.substr(first.line, first.key - first.line);
    if (before.find('{') != std::string::npos) {
        text.insert(first.key, assignment + ", ");
    } else {
        text.insert(first.line_end, newline + before + assignment);
    }
}

} // namespace

std::string setting_lines(const std::vector<Setting>& settings) {
    std::map<std::string, std::string> tables;
    for (const Setting& setting : settings) {
        tables[setting.table] += fmt::format("    {} = {}\n", setting.key, setting.literal());
    }
    std::string text;
    for (const auto& [table, lines] : tables) {
        text += fmt::format("    [{}]\n{}", table, lines);
    }
    return text;
}

std::string with_settings(std::string text, const std::string& path,
                          const std::vector<Setting>& settings) {
    if (ssd1327::has_utf16_mark(text)) {
        text = ssd1327::decode_text(text).text;
    }
    for (const Setting& setting : settings) {
        std::optional<ValuesByKey> expected = values_in(text);
        write_setting(text, path, setting);
        expected.value()[{setting.table, setting.key}] = setting.value;
        if (values_in(text) != expected) {
            throw Failure(Status::failure,
                          fmt::format("cannot find a safe place for {} in {}", setting.key, path));
        }
    }
    return text;
}

bool same_settings(std::string_view first, std::string_view second) {
    const auto values = values_in(first);
    return values && values == values_in(second);
}

} // namespace ssd1327::ctl
