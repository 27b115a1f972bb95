// SPDX-License-Identifier: MIT
#include "file/origins.h"

#include <fmt/core.h>

#include <utility>

#include "base/digest.h"
#include "common/text/spelling.h"
#include "common/values/duration.h"
#include "file/read_network.h"
#include "file/readers.h"

namespace ssd1327::screen {
namespace {

using SourceKind = SourceSpec::Kind;

void read_builtin(const BuiltinFacts& builtin, TableKeys& keys, SourceSpec& spec) {
    spec.words = {builtin.name};
    spec.builtin = &builtin;
    const std::string_view key = builtin.choice_key;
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

std::vector<int> read_statuses(const Entry& entry) {
    if (lowercase(trim(entry.text)) == "any") {
        return {};
    }
    if (entry.type != Entry::Type::array || entry.items.empty()) {
        entry.expect(R"(a list of exit statuses such as [0, 3], or "any")");
    }
    std::vector<int> statuses;
    std::ranges::transform(entry.items, std::back_inserter(statuses),
                           [](const Entry& item) { return item.integer(0, 255); });
    return statuses;
}

/// As it is written before the "=", such as "label.jq" or "alert.when".
std::string key_path_of(const Entry& entry) {
    constexpr std::string_view row = "page.row.";
    return entry.table.starts_with(row) ? entry.table.substr(row.size()) + '.' + entry.key
                                        : entry.key;
}

/// What tells two requests, topics or environments apart. Of a secret, that is its name.
std::string parts_sent_by(const SourceSpec& source) {
    std::string parts = source.server.url;
    for (const Texts* texts : {&source.env, &source.headers}) {
        for (const auto& [name, value] : *texts) {
            parts += fmt::format("\n{}={}", name, value.text);
        }
    }
    for (const Text& piece : source.body) {
        parts += piece.text;
    }
    return parts;
}

} // namespace

void Origins::set_broker(const Entry& table) {
    broker_ = read_broker(table, screen_.folder);
}

void Origins::declare(const Entry& sources) {
    constexpr std::size_t most_sources = 100;
    if (sources.type != Entry::Type::table) {
        sources.refuse(
            "start each source with a line [source.NAME], and each row with [[page.row]]");
    }
    for (const Entry& table : sources.items) {
        if (table.type != Entry::Type::table) {
            table.refuse("a source needs a name; start it with a line such as [source.job]");
        }
        if (!is_variable_name(table.key)) {
            table.refuse(R"(a source's name has only letters from a to z, digits and "_", starts )"
                         R"(with no digit, and is no word of jq such as "if" or "label")");
        }
        if (const auto [first, fresh] = declared_.try_emplace(table.key, &table); !fresh) {
            table.refuse("the source at " + first->second->place +
                         " has this name too; rename one");
        }
        if (declared_.size() > most_sources) {
            table.refuse(fmt::format("a screen may have {} named sources", most_sources));
        }
    }
}

void Origins::read_declared() {
    for (const auto& [name, table] : declared_) {
        index_of(name, *table, "");
    }
}

/// Reads the source when it is first used, which puts it after those that it uses itself.
std::size_t Origins::index_of(const std::string& name, const Entry& user, std::string_view sign) {
    std::vector<NamedSource>& sources = screen_.sources;
    if (const auto known = std::ranges::find(sources, name, &NamedSource::name);
        known != sources.end()) {
        return known - sources.begin();
    }
    if (const auto first = std::ranges::find(reading_, name); first != reading_.end()) {
        std::string circle;
        std::for_each(first, reading_.end(), [&](const auto& each) { circle += each + " uses "; });
        user.refuse(
            fmt::format("this makes a circle of sources: {}{}; one of them must do without "
                        "the next",
                        circle, name));
    }
    NamedSource source;
    const auto* builtin = std::ranges::find(builtins, name, &BuiltinFacts::name);
    if (const auto table = declared_.find(name); table != declared_.end()) {
        reading_.push_back(name);
        source = read_named(*table->second);
        reading_.pop_back();
    } else if (builtin != builtins.end()) {
        const Entry nothing;
        TableKeys no_keys(nothing);
        source.place = user.place;
        read_builtin(*builtin, no_keys, source.source.emplace(usual()));
    } else {
        std::vector<std::string> names;
        std::ranges::transform(declared_, std::back_inserter(names),
                               [](const auto& each) { return each.first; });
        std::ranges::transform(builtins, std::back_inserter(names), &BuiltinFacts::name);
        const std::string plain = lowercase(trim(name, "$"));
        const std::string likely =
            std::ranges::count(names, plain) > 0 ? plain : nearest(names, plain);
        user.refuse(fmt::format("there is no source {}{}; {}", sign, excerpt(name),
                                likely.empty()
                                    ? "add a [source.NAME], or use one of: " + join(names)
                                    : fmt::format("did you mean {}{}?", sign, likely)));
    }
    source.name = name;
    source.identity = identity_of(source);
    // A reading that is only passed on may be a picture, so it is not decoded.
    source.filter.gives_json = source.jq || !source.filter.is_empty();
    source.filter.gives_text = !source.jq && source.filter.has_pattern();
    sources.push_back(std::move(source));
    return sources.size() - 1;
}

NamedSource Origins::read_named(const Entry& table) {
    TableKeys keys(table);
    NamedSource source;
    source.place = table.place;
    if (const Entry* content = find_content(keys)) {
        if (content->key == "image") {
            content->refuse("this is a key of rows; write `file`");
        }
        source.source = read_source(*content, keys);
        source.filter = read_filter(keys);
    }
    source.jq = read_expression(keys.find("jq"));
    if (const Entry* stale = keys.find("stale_ms")) {
        const auto time = read_duration(stale->text);
        if (!time) {
            stale->expect(duration_examples);
        }
        source.stale_after = *time;
    }
    keys.refuse_others("source");
    if (!source.source && !source.jq) {
        table.refuse("it has nothing to read; add source, file, command, follow, url, mqtt or jq");
    }
    return source;
}

const Entry* Origins::find_content(TableKeys& keys) {
    const Entry* content = nullptr;
    for (const char* key :
         {"value", "source", "file", "command", "follow", "url", "mqtt", "image"}) {
        const Entry* entry = keys.find(key);
        if (entry != nullptr && content != nullptr) {
            const bool of_row = entry->table == "page.row";
            entry->refuse(
                fmt::format("this {} has `{}` already, at {}; keep one, or start another {}",
                            of_row ? "row" : "source", content->key, content->place,
                            of_row ? "[[page.row]]" : "[source.NAME]"));
        }
        content = entry != nullptr ? entry : content;
    }
    return content;
}

SourceSpec Origins::read_source(const Entry& content, TableKeys& keys) {
    SourceSpec spec = usual();
    if (content.key == "value") {
        return {.kind = SourceKind::fixed, .words = {read_lines(content)}, .every = {}};
    }
    if (content.key == "follow") {
        // Without the file's `every`, so that a change of that does not restart it.
        return {.kind = SourceKind::follow,
                .words = read_command(content),
                .folder = spec.folder,
                .is_stream = true,
                .env = read_env(keys)};
    }
    if (content.key == "mqtt") {
        return {
            .kind = SourceKind::mqtt,
            .words = {read_topic(content)},
            .folder = spec.folder,
            .is_stream = true,
            .server = broker_ ? *broker_ : read_broker({.type = Entry::Type::table}, spec.folder)};
    }
    if (content.key == "source") {
        const std::string name = lowercase(trim(content.text));
        // [source.disk] may have source = "disk", to give it a path.
        const bool own = declared_.contains(name) && (reading_.empty() || reading_.back() != name);
        const BuiltinFacts* builtin = own ? nullptr : find_named(builtins, name);
        if (builtin == nullptr) {
            const std::size_t index = index_of(name, content, "");
            return screen_.sources[index].spec();
        }
        read_builtin(*builtin, keys, spec);
    } else if (content.key == "command" || content.key == "url") {
        read_call(content, keys, spec);
    } else {
        spec.kind = content.key == "file" ? SourceKind::file : SourceKind::picture;
        spec.words = {read_path(content, spec.folder)};
    }
    read_schedule(keys, spec);
    return spec;
}

void Origins::read_call(const Entry& content, TableKeys& keys, SourceSpec& spec) {
    if (content.key == "url") {
        read_request(content, keys, [this](const Entry& jq) { return name_header(jq); }, spec);
        return;
    }
    spec.kind = SourceKind::command;
    spec.words = read_command(content);
    spec.env = read_env(keys);
    if (const Entry* statuses = keys.find("statuses")) {
        spec.statuses = read_statuses(*statuses);
    }
}

std::optional<SourceSpec> Origins::read_errand(TableKeys& keys) {
    const Entry* command = keys.find("command");
    const Entry* url = keys.find("url");
    if (command != nullptr && url != nullptr) {
        url->refuse("there is a `command` already, at " + command->place + "; keep one");
    }
    if (command == nullptr && url == nullptr) {
        return std::nullopt;
    }
    SourceSpec spec{.folder = screen_.folder};
    read_call(command != nullptr ? *command : *url, keys, spec);
    if (const Entry* timeout = keys.find("timeout")) {
        spec.timeout = read_period(*timeout);
    } else if (command != nullptr) {
        spec.timeout = {}; // It may wait for the user, as `ssd1327ctl choose` does.
    }
    return spec;
}

/// Adds a source that gives the header's value.
std::string Origins::name_header(const Entry& jq) {
    NamedSource header;
    header.name = std::string(NamedSource::header_mark) + digest_of(jq.text);
    if (std::ranges::count(screen_.sources, header.name, &NamedSource::name) == 0) {
        header.place = jq.place;
        header.jq = read_expression(&jq);
        header.identity = identity_of(header);
        header.filter.gives_json = true;
        header.filter.gives_text = false;
        screen_.sources.push_back(header);
        mark_as_login(screen_.sources.size() - 1);
    }
    return header.name;
}

/// The source, and all that its value is made of.
void Origins::mark_as_login(std::size_t index) {
    NamedSource& login = screen_.sources[index];
    if (std::exchange(login.is_login, true)) {
        return;
    }
    // Each login may take one of the server's few sessions, so it waits for a 401.
    if (login.source && !login.source->body.empty() &&
        TableKeys(*declared_.at(login.name)).find("every") == nullptr) {
        login.source->every = {};
    }
    for (const std::size_t used : screen_.inputs_of(login)) {
        mark_as_login(used);
    }
}

void Origins::read_schedule(TableKeys& keys, SourceSpec& spec) {
    if (const Entry* trigger = keys.find("trigger")) {
        spec.trigger = lowercase(trim(trigger->string()));
        spec.every = {};
        index_of(spec.trigger, *trigger, "");
    }
    if (const Entry* every = keys.find("every")) {
        spec.every = read_period(*every);
    }
    if (const Entry* timeout = keys.find("timeout")) {
        spec.timeout = read_period(*timeout);
    }
}

Filter Origins::read_filter(TableKeys& keys) {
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

std::optional<Expression> Origins::read_expression(const Entry* entry) {
    if (entry == nullptr) {
        return std::nullopt;
    }
    if (entry->type > Entry::Type::string || trim(entry->text).empty()) {
        entry->expect("a jq expression in single quotes, such as '$job.state'");
    }
    Outline outline;
    try {
        outline = outline_of_program(entry->text);
    } catch (const std::invalid_argument& error) {
        entry->refuse(error.what());
    }
    Expression expression{0,  entry->text,        entry->place, key_path_of(*entry),
                          {}, outline.reads_clock};
    for (const std::string& name : outline.variables) {
        if (name == "ENV") {
            entry->refuse(R"(jq cannot read the environment; use command = ["printenv", "NAME"])");
        }
        expression.uses.push_back(index_of(name, *entry, "$"));
        screen_.sources[expression.uses.back()].filter.gives_json = true;
    }
    expression.id = screen_.expressions.size();
    return screen_.expressions.emplace_back(std::move(expression));
}

std::optional<Expression> Origins::read_condition(const Entry* entry) {
    std::optional<Expression> condition = read_expression(entry);
    if (!condition) {
        return std::nullopt;
    }
    if (outline_of_program(condition->text).assigns) {
        entry->refuse("in jq, = sets a value; write == to compare");
    }
    condition->is_condition = true;
    return condition;
}

Expression Origins::item_itself(const Entry& each) {
    return screen_.expressions.emplace_back(
        Expression{screen_.expressions.size(), ".", each.place, each.key});
}

std::string Origins::identity_of(const Origin& origin) const {
    // A digest of each source that it uses, since a chain of them could double the length each
    // time.
    std::string parts = origin.filter.identity();
    if (const auto& source = origin.source; source && source->kind == SourceKind::named) {
        parts += std::ranges::find(screen_.sources, source->name(), &NamedSource::name)->identity;
    } else if (source) {
        for (const std::string& word : source->words) {
            parts += fmt::format("\n{}", word);
        }
        parts += fmt::format("\n{} {} {}", source->choice, static_cast<int>(source->direction),
                             source->fahrenheit);
        parts += parts_sent_by(*source);
    }
    for (const std::optional<Expression>& expression : {origin.each, origin.jq}) {
        parts += '\n' + (expression ? expression->text : "");
        for (const std::size_t used : expression.value_or(Expression()).uses) {
            parts += screen_.sources[used].identity;
        }
    }
    return digest_of(parts);
}

} // namespace ssd1327::screen
