// SPDX-License-Identifier: MIT
#include "preview/given_values.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "common/program/failure.h"
#include "common/text/text.h"

namespace ssd1327::screen {

using Json = nlohmann::json;

GivenValues::GivenValues(const std::vector<std::string>& settings) {
    for (const std::string& setting : settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos) {
            throw Failure(Status::usage,
                          fmt::format("--set {}: write NAME=JSON, as in cpu=80", excerpt(setting)));
        }
        std::string name = lowercase(trim(setting.substr(0, equals)));
        name.erase(0, name.starts_with('$') ? 1 : 0);
        const std::string text(trim(setting.substr(equals + 1)));
        const Json value = Json::parse(text, nullptr, false);
        if (value.is_discarded() && text.find_first_of("{[\"") == 0) {
            throw Failure(Status::usage,
                          fmt::format("--set {}: {} is not JSON; put all of it in single quotes, "
                                      R"(as in --set 'job={{"state": "idle"}}')",
                                      name, excerpt(text)));
        }
        // A string is what a command would print, unless that would be taken for something else.
        // One without quotes is welcome, since the shell removes them.
        const bool is_text = value.is_string() && !Json::accept(value.get<std::string>());
        values_[name] = {is_text ? value.get<std::string>() : text,
                         !is_text && !value.is_discarded()};
    }
}

/// Those that use a named source know whether it is a stream, so that stays as it is.
void GivenValues::replace_source(Origin& origin, const Given& given) {
    const SourceSpec before = origin.source.value_or(SourceSpec());
    origin.source = {.kind = SourceSpec::Kind::fixed,
                     .words = {given.reading},
                     .every = {},
                     .is_stream = before.is_stream,
                     .builtin = before.builtin};
    if (given.is_json && !origin.filter.has_pointer()) {
        origin.filter.set_json("");
    }
}

/// The value is what `json` and `match` would have picked.
void GivenValues::replace_value(Origin& origin, const Given& given) {
    const Filter before = std::exchange(origin.filter, {});
    origin.filter.gives_text = before.gives_text;
    origin.filter.gives_json = before.gives_json;
    replace_source(origin, given);
}

void GivenValues::apply_to(Screen& screen) const {
    for (const auto& [name, given] : values_) {
        const auto named = std::ranges::find(screen.sources, name, &NamedSource::name);
        const auto row = std::ranges::find_if(screen.rows, [&wanted = name](const Row& each) {
            return each.source && lowercase(each.name) == wanted;
        });
        const BuiltinFacts* builtin = find_named(builtins, name);
        if (named != screen.sources.end()) {
            named->jq.reset();
            named->stale_after = {};
            named->filter.gives_text = false;
            named->filter.gives_json = true;
            replace_value(*named, given);
        } else if (row != screen.rows.end()) {
            row->options.erase("stale_ms");
            replace_value(*row, given);
        } else if (builtin == nullptr) {
            std::vector<std::string> names;
            for (const NamedSource& source : screen.sources) {
                if (!source.is_header() && find_named(builtins, source.name) == nullptr) {
                    names.push_back(source.name);
                }
            }
            std::ranges::transform(builtins, std::back_inserter(names), &BuiltinFacts::name);
            throw Failure(Status::usage, fmt::format("--set {}: there is no such source; use the "
                                                     "name of a row that reads one, or one of: {}",
                                                     excerpt(name), join(names)));
        }
        const auto replace_builtin = [builtin, &value = given](Origin& origin) {
            if (origin.source && origin.source->kind == SourceSpec::Kind::builtin &&
                origin.source->builtin == builtin) {
                replace_source(origin, value);
            }
        };
        std::ranges::for_each(screen.sources, replace_builtin);
        std::ranges::for_each(screen.rows, replace_builtin);
        std::ranges::for_each(screen.items, replace_builtin);
    }
}

} // namespace ssd1327::screen
