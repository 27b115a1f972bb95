// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "common/schema/input.h"
#include "common/values/duration.h"
#include "file/readers.h"

namespace ssd1327::screen {
namespace {

std::optional<double> read_limit(const Entry* entry) {
    if (entry == nullptr) {
        return std::nullopt;
    }
    const std::optional<double> number = schema::parse_number(entry->text);
    if (!number) {
        entry->expect("a number");
    }
    return number;
}

std::optional<Alert> read_alert(const Entry& table, Origins& origins) {
    constexpr const char* forms = "{ above = 90 }, { below = 10 }, { when = 'EXPRESSION' } or true";
    if (const std::optional<bool> always = schema::parse_flag(table.text)) {
        return *always ? std::optional(Alert{.always = true}) : std::nullopt;
    }
    if (table.type != Entry::Type::table) {
        table.expect(forms);
    }
    TableKeys keys(table);
    Alert alert{read_limit(keys.find("above")), read_limit(keys.find("below")),
                origins.read_condition(keys.find("when"))};
    if (const Entry* delay = keys.find("for")) {
        alert.delay = delay->seconds();
    }
    keys.refuse_others("alert");
    if (!alert.above && !alert.below && !alert.when) {
        table.refuse(fmt::format("it has no cause; write {}", forms));
    }
    if (alert.above && alert.below && *alert.below > *alert.above) {
        table.refuse("every value is `above` or `below` these limits; swap them");
    }
    return alert;
}

std::chrono::milliseconds read_span(const Entry& entry) {
    using namespace std::chrono_literals;
    // Other times end at 24 days, but a month or a year suits a graph.
    const std::string_view text = trim(entry.text);
    const auto days = text.ends_with('d') ? to_number<int>(trim(text, "d ")) : std::nullopt;
    const auto span =
        days ? *days * std::chrono::milliseconds(24h) : read_duration(text, 1s).value_or(0ms);
    if (span < 1s || span > 366 * 24h) {
        entry.expect(R"(a time from 1 s to a year, such as "24h" or "30d")");
    }
    return span;
}

} // namespace

std::map<std::string, std::string> read_words(const Entry& table) {
    if (table.type != Entry::Type::table) {
        table.expect(R"(a table such as { on = "Open", off = "Closed" })");
    }
    std::map<std::string, std::string> words;
    for (const Entry& entry : table.items) {
        if (entry.type == Entry::Type::table) {
            entry.refuse(R"(put a value that has a dot in quotes, as in "1.5" = "Half")");
        }
        words[entry.spelling] = read_scalar(entry);
    }
    return words;
}

void read_reactions(TableKeys& keys, Origins& origins, Row& row) {
    constexpr auto wordings =
        std::to_array<Named<Wording>>({{"duration", Wording::duration}, {"ago", Wording::ago}});
    if (const Entry* words = keys.find("map")) {
        row.words = read_words(*words);
    }
    if (const Entry* wording = row.kind == Kind::text ? keys.find("as") : nullptr) {
        row.wording = wording->choice(wordings);
    }
    if (const Entry* alert = keys.find("alert")) {
        row.alert = read_alert(*alert, origins);
    }
    if (const Entry* span = row.kind == Kind::graph ? keys.find("span") : nullptr) {
        row.span = read_span(*span);
    }
}

} // namespace ssd1327::screen
