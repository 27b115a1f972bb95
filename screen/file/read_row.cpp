// SPDX-License-Identifier: MIT
#include <fmt/core.h>

#include "common/schema/rules.h"
#include "file/readers.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

/// Hands out a table's entries by their keys, and so learns which keys the row may have.
class RowKeys {
public:
    explicit RowKeys(const Entry& table) : table_(table) {}

    const Entry* find(std::string_view key) {
        known_.push_back(key);
        const auto found = std::ranges::find(table_.items, key, &Entry::key);
        return found != table_.items.end() ? &*found : nullptr;
    }

    const std::vector<std::string_view>& known() const { return known_; }

    /// The entry to blame for a mistake in this key: its own, or else the row.
    const Entry& blame(std::string_view key) const {
        const auto found = std::ranges::find(table_.items, key, &Entry::key);
        return found != table_.items.end() ? *found : table_;
    }

private:
    const Entry& table_;
    std::vector<std::string_view> known_;
};

std::string read_path(const Entry& entry, const std::string& folder) {
    const std::string path = entry.string();
    if (path.empty()) {
        entry.expect("a path");
    }
    return path.starts_with('/') ? path : folder + '/' + path;
}

std::string read_scalar(const Entry& entry) {
    if (entry.type > Entry::Type::string || entry.text.find('\0') != std::string::npos) {
        entry.expect("text in quotes");
    }
    return entry.text;
}

/// The one key that says what the row shows, or null.
const Entry* find_content(RowKeys& keys) {
    const Entry* content = nullptr;
    for (const char* key : {"value", "source", "file", "command", "follow", "image"}) {
        const Entry* entry = keys.find(key);
        if (entry != nullptr && content != nullptr) {
            entry->refuse(fmt::format(
                "this row has `{}` already, at {}; keep one, or start another [[page.row]]",
                content->key, content->place));
        }
        content = entry != nullptr ? entry : content;
    }
    return content;
}

void read_builtin(const Entry& entry, RowKeys& keys, SourceSpec& spec) {
    const BuiltinFacts* builtin = find_named(builtins, entry.text);
    if (builtin == nullptr) {
        entry.expect("one of: " + names_of(builtins));
    }
    spec.words = {builtin->name};
    spec.builtin = builtin;
    const std::string_view key = builtin->choice_key;
    if (const Entry* choice = key.empty() ? nullptr : keys.find(key)) {
        spec.choice = spec.is(Builtin::disk) ? read_path(*choice, spec.folder) : choice->string();
    }
    constexpr auto directions = std::to_array<Named<SourceSpec::Direction>>({
        {"both", SourceSpec::Direction::both},
        {"in", SourceSpec::Direction::in},
        {"out", SourceSpec::Direction::out},
    });
    if (const Entry* direction = spec.is(Builtin::network) ? keys.find("direction") : nullptr) {
        spec.direction = direction->choice(directions);
    }
}

SourceSpec read_source(const Entry& entry, RowKeys& keys, SourceSpec spec) {
    if (entry.key == "source") {
        read_builtin(entry, keys, spec);
    } else if (entry.key == "file" || entry.key == "image") {
        spec.kind = entry.key == "file" ? SourceSpec::Kind::file : SourceSpec::Kind::picture;
        spec.words = {read_path(entry, spec.folder)};
    } else {
        spec.kind = entry.key == "follow" ? SourceSpec::Kind::follow : SourceSpec::Kind::command;
        spec.words = read_command(entry);
    }
    if (spec.kind == SourceSpec::Kind::follow) {
        spec.every = SourceSpec().every; // So that a new `every` in the file does not restart it.
        return spec;
    }
    if (const Entry* every = keys.find("every")) {
        spec.every = read_period(*every);
    }
    if (const Entry* timeout = keys.find("timeout")) {
        spec.timeout = read_period(*timeout);
    }
    return spec;
}

Filter read_filter(RowKeys& keys) {
    Filter filter;
    for (const auto& [key, set] :
         {std::pair{"json", &Filter::set_json}, std::pair{"match", &Filter::set_match}}) {
        if (const Entry* entry = keys.find(key)) {
            try {
                (filter.*set)(read_scalar(*entry));
            } catch (const std::invalid_argument& error) {
                entry->refuse(error.what());
            }
        }
    }
    return filter;
}

void read_content(const Entry& entry, RowKeys& keys, const SourceSpec& usual, Row& row) {
    if (entry.key == "value") {
        const auto items = entry.type == Entry::Type::array ? entry.items : std::vector{entry};
        row.value.emplace();
        for (const Entry& item : items) {
            *row.value += (&item == items.data() ? "" : "\n") + read_scalar(item);
        }
        return;
    }
    if (row.kind == Kind::clock) {
        entry.refuse("a clock takes no source; remove this, or change the kind");
    }
    row.source = read_source(entry, keys, usual);
    row.filter = row.kind ? read_filter(keys) : Filter();
    const Entry* optional = keys.find("optional");
    row.optional = optional != nullptr && optional->boolean();
    if (const Entry* missing = keys.find("missing")) {
        row.missing = read_scalar(*missing);
    }
}

/// Empty for a picture.
std::optional<Kind> read_kind(const Entry* entry, bool has_image) {
    constexpr std::string_view picture = "image";
    if (entry == nullptr) {
        return has_image ? std::nullopt : std::optional(Kind::text);
    }
    const schema::WidgetKind* kind = find_named(schema::widget_kinds, entry->text);
    if (kind == nullptr && lowercase(trim(entry->text)) != picture) {
        entry->expect(fmt::format("one of: {}, {}", names_of(schema::widget_kinds), picture));
    }
    if (has_image != (kind == nullptr)) {
        entry->refuse(has_image ? "a row with an image needs no kind; remove it"
                                : R"(the picture is missing; add image = "FILE")");
    }
    return has_image ? std::nullopt : std::optional(kind_of(*kind));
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

/// The options of the row's widget are keys too. The schema checks their values.
void read_options(RowKeys& keys, Row& row) {
    row.options["kind"] = facts_of(*row.kind).name;
    for (const schema::Option& option : schema::option_table) {
        const bool is_key = (option.uses & use_of(*row.kind)) != 0 && !option.help.empty();
        if (const Entry* entry = is_key ? keys.find(option.name) : nullptr) {
            const bool whole = option.type == schema::Type::integer;
            row.options[entry->key] = read_scalar(whole ? entry->unquoted() : *entry);
        }
    }
}

/// Refuses what the daemon would refuse, at the line of the key that is at fault.
void check_widget(const RowKeys& keys, Row& row) {
    std::string_view key;
    try {
        add_builtin_defaults(row);
        const WidgetOptions options(row);
        schema::check_widget(*options);
        if (row.value) {
            key = "value";
            schema::check_value(*options, *row.value);
        }
    } catch (const schema::OptionError& error) {
        keys.blame(error.option().name).refuse(error.what());
    } catch (const CallError& error) {
        keys.blame(key).refuse(error.what());
    }
    const BuiltinFacts* builtin = row.source ? row.source->builtin : nullptr;
    const schema::WidgetKind& kind = facts_of(*row.kind);
    if (builtin != nullptr && builtin->unit.empty() && kind.shows_one_number() &&
        row.filter == Filter()) {
        keys.blame({}).refuse(fmt::format("{} is text, which a {} cannot show; use the kind text",
                                          builtin->name, kind.name));
    }
}

} // namespace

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

Row read_row(const Entry& table, const SourceSpec& usual) {
    RowKeys keys(table);
    Row row{.place = table.place};
    const Entry* kind = keys.find("kind");
    const Entry* content = find_content(keys);
    row.kind = read_kind(kind, content != nullptr && content->key == "image");
    if (const Entry* name = keys.find("name")) {
        row.name = read_name(*name);
    }
    const Entry* beside = keys.find("beside");
    row.beside = beside != nullptr && beside->boolean();
    if (content != nullptr) {
        read_content(*content, keys, usual, row);
    }
    if (row.kind) {
        read_options(keys, row);
    }
    for (const Entry& entry : table.items) {
        if (std::ranges::count(keys.known(), entry.key) == 0) {
            entry.refuse("unknown key here; the keys of this row are: " + join(keys.known()));
        }
    }
    if (row.kind) {
        check_widget(keys, row);
    }
    return row;
}

} // namespace ssd1327::screen
