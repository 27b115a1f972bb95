// SPDX-License-Identifier: MIT
#include "screen/read_row.h"

#include <fmt/core.h>

#include "base/failure.h"
#include "common/values/number.h"
#include "common/values/reading.h"
#include "picture/image_file.h"
#include "sources/builtin.h"

namespace ssd1327ctl {
namespace {

using ssd1327::Entry;
using ssd1327::Named;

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
    const Builtin* builtin = ssd1327::find_named(builtins, entry.text);
    if (builtin == nullptr) {
        entry.expect("one of: " + ssd1327::names_of(builtins));
    }
    spec.words = {builtin->name};
    const std::string_view key = builtin->choice_key;
    if (const Entry* choice = key.empty() ? nullptr : keys.find(key)) {
        spec.choice = key == "path" ? read_path(*choice, spec.folder) : choice->string();
    }
    constexpr auto directions = std::to_array<Named<SourceSpec::Direction>>({
        {"both", SourceSpec::Direction::both},
        {"in", SourceSpec::Direction::in},
        {"out", SourceSpec::Direction::out},
    });
    if (const Entry* direction = spec.name() == "network" ? keys.find("direction") : nullptr) {
        spec.direction = direction->choice(directions);
    }
}

SourceSpec read_source(const Entry& entry, RowKeys& keys, SourceSpec spec) {
    if (entry.key == "source") {
        read_builtin(entry, keys, spec);
    } else if (entry.key == "file") {
        spec.kind = SourceSpec::Kind::file;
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

std::optional<ScreenRow::Figures> read_figures(RowKeys& keys) {
    const Entry* unit = keys.find("unit");
    const Entry* decimals = keys.find("decimals");
    const Entry* scale = keys.find("scale");
    if (unit == nullptr && decimals == nullptr && scale == nullptr) {
        return std::nullopt;
    }
    ScreenRow::Figures figures{.unit = unit != nullptr ? read_scalar(*unit) : ""};
    if (decimals != nullptr) {
        figures.decimals = decimals->integer(0, 6);
    }
    if (scale != nullptr) {
        figures.scale = ssd1327::read_reading(scale->text).value_or(ssd1327::Reading()).number;
        if (figures.scale == 0) {
            scale->expect("a factor other than 0, such as 0.001");
        }
    }
    return figures;
}

void read_content(const Entry& entry, RowKeys& keys, const SourceSpec& usual, ScreenRow& row) {
    if (entry.key == "image") {
        row.image = read_path(entry, usual.folder);
        try {
            decode_image(Input(row.image), {.size = {16, 16}, .still = true});
        } catch (const Failure& failure) {
            entry.refuse(failure.what());
        }
    } else if (entry.key == "value") {
        const auto items = entry.type == Entry::Type::array ? entry.items : std::vector{entry};
        for (const Entry& item : items) {
            row.options["value"] += (&item == items.data() ? "" : "\n") + read_scalar(item);
        }
    } else if (row.kind == "clock") {
        entry.refuse("a clock takes no source; remove this, or change the kind");
    } else {
        row.source = read_source(entry, keys, usual);
        row.filter = read_filter(keys);
        const Entry* optional = keys.find("optional");
        row.optional = optional != nullptr && optional->boolean();
        row.figures = row.kind == "text" ? read_figures(keys) : std::nullopt;
        if (const Entry* missing = keys.find("missing")) {
            row.missing = read_scalar(*missing);
        }
    }
}

void check_whole_row(const ScreenRow& row, const Entry& table) {
    const auto min = ssd1327::to_number<double>(row.option("min"));
    const auto max = ssd1327::to_number<double>(row.option("max"));
    if (min && max && *min >= *max) {
        table.refuse(fmt::format("min is {} and max is {}, but min must be less", *min, *max));
    }
    const Builtin* builtin = row.source ? builtin_of(*row.source) : nullptr;
    if (builtin != nullptr && builtin->unit.empty() && row.is_meter() && row.filter == Filter()) {
        table.refuse(fmt::format("{} is text, which a {} cannot show; use the kind text",
                                 builtin->name, row.kind));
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

std::string read_name(const Entry& entry) {
    constexpr std::size_t longest = 24;
    std::string name(ssd1327::trim(read_scalar(entry)));
    if (name.empty() || name.size() > longest ||
        name.find_first_not_of(name_characters) != std::string::npos) {
        entry.expect(fmt::format(R"(up to {} letters from a to z, digits, "_" and "-")", longest));
    }
    return name;
}

std::chrono::milliseconds read_period(const Entry& entry) {
    const auto period = entry.seconds();
    if (period.count() == 0) {
        entry.expect("more than 0 seconds");
    }
    return period;
}

ScreenRow read_row(const Entry& table, const SourceSpec& usual) {
    RowKeys keys(table);
    ScreenRow row{.place = table.place};
    const Entry* kind = keys.find("kind");
    const Entry* content = find_content(keys);
    const bool image = content != nullptr && content->key == "image";
    row.kind = kind != nullptr ? read_kind(*kind) : image ? "image" : "text";
    if (image != (row.kind == "image")) {
        kind->refuse(image ? "a row with an image needs no kind; remove it"
                           : R"(the picture is missing; add image = "FILE")");
    }
    if (const Entry* name = keys.find("name")) {
        row.name = read_name(*name);
    }
    const Entry* beside = keys.find("beside");
    row.beside = beside != nullptr && beside->boolean();
    if (content != nullptr) {
        read_content(*content, keys, usual, row);
    }
    for (const Entry& entry : table.items) {
        row.places[entry.key] = entry.place;
        if (std::ranges::count(keys.known(), entry.key) == 0 && !read_widget_option(entry, row)) {
            entry.refuse(fmt::format("unknown key here; the keys of this row are: {}{}{}",
                                     ssd1327::join(keys.known()), image ? "" : ", ",
                                     widget_options_of(row)));
        }
    }
    row.add_builtin_defaults();
    check_whole_row(row, table);
    return row;
}

} // namespace ssd1327ctl
