// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "file/readers.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

/// The options that may be given as KEY.jq.
constexpr auto computable =
    std::to_array<std::string_view>({"label", "icon", "unit", "min", "max", "level"});

void read_content(const Entry* content, TableKeys& keys, Origins& origins, Row& row) {
    const bool fixed = content != nullptr && content->key == "value";
    const bool has_limit = row.alert && (row.alert->above || row.alert->below);
    const bool changes_value = !row.words.empty() || row.wording != Wording::plain || has_limit;
    const Entry* each = row.kind ? keys.find("each") : nullptr;
    row.each = origins.read_expression(each);
    row.jq = origins.read_expression(row.kind ? keys.find("jq") : nullptr);
    if (fixed && !row.jq && (row.each || !changes_value)) {
        row.value = read_lines(*content);
    } else if (content != nullptr) {
        row.source = origins.read_source(*content, keys);
        row.filter = row.kind ? Origins::read_filter(keys) : Filter();
    }
    if (row.each && !row.jq && !fixed && row.kind != Kind::clock) {
        row.jq = origins.item_itself(*each);
    }
    if (!row.is_fed()) {
        if (changes_value || row.span) {
            keys.blame({}).refuse(
                "`map`, `as`, `span` and the limits of an alert need a value that "
                "this row reads; add a source, or `jq`");
        }
        return;
    }
    if (row.kind == Kind::clock) {
        (content != nullptr ? *content : keys.blame("jq"))
            .refuse("a clock takes no source; remove this, or change the kind");
    }
    row.optional = keys.flag("optional");
    if (const Entry* missing = keys.find("missing")) {
        row.missing = read_scalar(*missing);
    }
}

/// Empty for a picture.
std::optional<Kind> read_kind(const Entry* entry, const Entry* content) {
    constexpr std::string_view picture = "image";
    const bool has_image = content != nullptr && content->key == picture;
    if (entry == nullptr) {
        return has_image ? std::nullopt : std::optional(Kind::text);
    }
    if (const schema::WidgetKind* kind = find_named(schema::widget_kinds, entry->text)) {
        if (has_image) {
            entry->refuse("a row with an image needs no kind; remove it");
        }
        return kind_of(*kind);
    }
    if (lowercase(trim(entry->text)) != picture) {
        entry->expect(fmt::format("one of: {}, {}", names_of(schema::widget_kinds), picture));
    }
    if (content == nullptr || content->key == "value" || content->key == "follow") {
        entry->refuse(
            R"(the picture is missing; add image = "FILE", or a command that prints one)");
    }
    return std::nullopt;
}

std::string read_name(const Entry& entry) {
    std::string name(trim(read_scalar(entry)));
    if (name.empty() || name.size() > longest_name ||
        name.find_first_not_of(name_characters) != std::string::npos) {
        entry.expect(
            fmt::format(R"(up to {} letters from a to z, digits, "_" and "-")", longest_name));
    }
    return name;
}

/// The expression in KEY.jq.
Expression read_computed(const Entry& table, Origins& origins) {
    if (std::ranges::count(computable, table.key) == 0) {
        table.refuse("this cannot come from jq; those that can are: " + join(computable));
    }
    TableKeys keys(table);
    const std::optional<Expression> expression = origins.read_expression(keys.find("jq"));
    if (!expression || table.items.size() > 1) {
        table.refuse(fmt::format("write {0} = \"TEXT\", or {0}.jq = 'EXPRESSION'", table.key));
    }
    return *expression;
}

/// For the keys that are often put where they do not belong.
void refuse_misplaced(const TableKeys& keys) {
    constexpr auto places = std::to_array<Named<const char*>>({
        {"span", R"(to a row with kind = "graph")"},
        {"as", "to a text row"},
        {"popup", "to the [[page]]"},
        {"seconds", "to the [[page]]"},
        {"every", "where a file or a command is read, such as the [source.NAME]"},
        {"trigger", "where a file or a command is read, such as the [source.NAME]"},
    });
    for (const auto& [key, place] : places) {
        if (const Entry* entry = keys.unknown(key)) {
            entry->refuse(fmt::format("unknown key here; it belongs {}", place));
        }
    }
}

/// Such a condition would be wrong without a sign.
void refuse_lone_dot(const std::optional<Expression>& condition, const Entry& entry,
                     const Row& row) {
    const std::string_view text = condition ? trim(condition->text) : "";
    if (!row.source && !row.each && text.starts_with('.') &&
        text.find_first_of("0123456789") != 1) {
        entry.refuse(
            R"(`.` is the reading of the row's source, and this row has none; write $NAME, or add source = "NAME")");
    }
}

/// Refuses what the daemon would refuse, at the line of the key that is at fault.
void check_row(const TableKeys& keys, Row& row) {
    const bool as_read = !row.jq && row.filter.is_empty();
    std::string_view key;
    try {
        if (!row.jq) {
            add_builtin_defaults(row);
        }
        // An end that jq gives is not known yet, so the other cannot be compared with it.
        Options known = row.options;
        if (row.computed.contains("min") != row.computed.contains("max")) {
            known[row.computed.contains("min") ? "min" : "max"] =
                row.computed.contains("min") ? "-1e17" : "1e17";
        }
        check_widget(known);
        key = "value";
        if (row.value) {
            check_value(known, *row.value);
        }
        if (row.kind == Kind::icon) {
            key = "missing";
            check_value(known, row.missing.value_or(""));
            key = "map";
            for (const auto& [value, word] : row.words) {
                check_value(known, word);
            }
        }
    } catch (const schema::OptionError& error) {
        keys.blame(error.option().name).refuse(error.what());
    } catch (const CallError& error) {
        keys.blame(key).refuse(error.what());
    }
    const BuiltinFacts* builtin = row.source ? row.source->builtin : nullptr;
    const schema::WidgetKind& kind = facts_of(*row.kind);
    if (builtin != nullptr && !builtin->is_number() && kind.shows_one_number() && as_read &&
        row.words.empty()) {
        keys.blame({}).refuse(fmt::format("{} is text, which a {} cannot show; use the kind text",
                                          builtin->name, kind.name));
    }
}

} // namespace

std::string read_scalar(const Entry& entry) {
    if (entry.type > Entry::Type::string || entry.text.find('\0') != std::string::npos) {
        entry.expect("text in quotes");
    }
    return entry.text;
}

std::string read_lines(const Entry& entry) {
    const auto items = entry.type == Entry::Type::array ? entry.items : std::vector{entry};
    std::string lines;
    for (const Entry& item : items) {
        lines += (&item == items.data() ? "" : "\n") + read_scalar(item);
    }
    return lines;
}

std::vector<std::string> read_command(const Entry& entry) {
    std::vector<std::string> words;
    if (entry.type == Entry::Type::string && !entry.string().empty()) {
        return {"sh", "-c", entry.text};
    }
    if (entry.type != Entry::Type::array || entry.items.empty()) {
        entry.expect(R"(a program and its arguments, such as ["mpc", "current"])");
    }
    std::ranges::transform(entry.items, std::back_inserter(words), read_scalar);
    return words;
}

std::chrono::milliseconds read_period(const Entry& entry) {
    const auto period = entry.seconds();
    if (period.count() == 0) {
        entry.expect("more than 0 seconds");
    }
    return period;
}

/// The options of the row's widget are keys too. The schema checks their values.
void read_options(TableKeys& keys, Origins& origins, Row& row,
                  std::span<const std::string_view> only) {
    row.options["kind"] = facts_of(*row.kind).name;
    for (const schema::Option& option : schema::option_table) {
        const bool is_key = (option.uses & use_of(*row.kind)) != 0 && !option.help.empty() &&
                            option.name != "alert" &&
                            (only.empty() || std::ranges::count(only, option.name) > 0);
        const Entry* entry = is_key ? keys.find(option.name) : nullptr;
        if (entry != nullptr && entry->type == Entry::Type::table) {
            row.computed[entry->key] = read_computed(*entry, origins);
        } else if (entry != nullptr) {
            const bool whole = option.type == schema::Type::integer;
            row.options[entry->key] = read_scalar(whole ? entry->unquoted() : *entry);
        }
    }
}

void finish_row(const TableKeys& keys, Origins& origins, Row& row) {
    if (row.kind) {
        check_row(keys, row);
    }
    row.filter.gives_text = row.kind && !row.jq;
    row.filter.gives_json = row.kind && (row.each || row.jq || row.when || !row.computed.empty() ||
                                         (row.alert && row.alert->when));
    row.identity = origins.identity_of(row);
}

Row read_row(const Entry& table, Origins& origins) {
    TableKeys keys(table);
    Row row;
    row.place = table.place;
    const Entry* kind = keys.find("kind");
    const Entry* content = Origins::find_content(keys);
    row.kind = read_kind(kind, content);
    if (const Entry* name = keys.find("name")) {
        row.name = read_name(*name);
    }
    row.beside = keys.flag("beside");
    row.when = origins.read_condition(keys.find("when"));
    if (row.kind) {
        read_reactions(keys, origins, row);
    }
    read_content(content, keys, origins, row);
    if (row.kind) {
        read_options(keys, origins, row);
    }
    refuse_misplaced(keys);
    keys.refuse_others("row");
    refuse_lone_dot(row.when, keys.blame("when"), row);
    refuse_lone_dot(row.alert ? row.alert->when : std::nullopt, keys.blame("alert"), row);
    finish_row(keys, origins, row);
    return row;
}

} // namespace ssd1327::screen
