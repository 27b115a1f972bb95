// SPDX-License-Identifier: MIT
#include "sources/sources.h"

#include <algorithm>

namespace ssd1327::screen {
namespace {

MakeSource* maker_of(SourceSpec::Kind kind) {
    switch (kind) {
    case SourceSpec::Kind::builtin:
        return make_builtin_source;
    case SourceSpec::Kind::file:
        return make_file_source;
    case SourceSpec::Kind::picture:
        return make_picture_source;
    case SourceSpec::Kind::command:
        return make_command_source;
    case SourceSpec::Kind::follow:
        return make_follow_source;
    case SourceSpec::Kind::url:
        return make_url_source;
    case SourceSpec::Kind::mqtt:
        return make_mqtt_source;
    case SourceSpec::Kind::fixed:
        return make_fixed_source;
    case SourceSpec::Kind::named:
        break;
    }
    return nullptr; // Its readings come from the values.
}

} // namespace

Source* Sources::find(const SourceSpec& spec) const {
    const auto found = std::ranges::find(sources_, spec, &Source::spec);
    return found != sources_.end() ? found->get() : nullptr;
}

void Sources::keep_for(const Screen& screen) {
    std::vector<SourceSpec> wanted;
    const auto want = [&](const Origin& origin) {
        if (origin.source && maker_of(origin.source->kind) != nullptr) {
            wanted.push_back(*origin.source);
        }
    };
    std::ranges::for_each(screen.sources, want);
    std::ranges::for_each(screen.rows, want);
    std::ranges::for_each(screen.items, want);
    std::erase_if(sources_, [&](const auto& source) {
        return std::ranges::count(wanted, source->spec()) == 0;
    });
    for (const SourceSpec& spec : wanted) {
        if (find(spec) == nullptr) {
            sources_.push_back(maker_of(spec.kind)(spec, context_));
        }
    }
    logins_.clear();
    for (std::size_t i = 0; i < screen.sources.size(); ++i) {
        if (screen.sources[i].is_header()) {
            std::vector<SourceSpec>& specs = logins_[screen.sources[i].name];
            for (const NamedSource* login : screen.behind({i})) {
                if (login->source) {
                    specs.push_back(*login->source);
                }
            }
        }
    }
}

void Sources::take_named(const std::string& name, const SharedReading& reading) {
    if (logins_.contains(name)) {
        network_.set_header(name, reading);
    }
}

bool Sources::renew(const std::string& header) {
    bool any = false;
    for (const SourceSpec& spec : logins_[header]) {
        Source* source = find(spec);
        any = (source != nullptr && source->renew()) || any;
    }
    return any;
}

void Sources::trigger(const std::string& name) {
    for (const auto& source : sources_) {
        if (source->spec().trigger == name) {
            source->trigger();
        }
    }
}

void Sources::retry_early(const SourceSpec& spec) {
    if (Source* source = find(spec)) {
        source->retry_early();
    }
}

const Source* Sources::settled_as(const SourceSpec& spec) const {
    const Source* source = find(spec);
    return source != nullptr && source->settled() ? source : nullptr;
}

bool Sources::settled(bool follows_too) const {
    return std::ranges::all_of(sources_, [&](const auto& source) {
        return source->settled() || (!follows_too && source->spec().is_stream);
    });
}

std::optional<Instant> Sources::reading_since() const {
    std::optional<Instant> newest;
    for (const auto& source : sources_) {
        newest = std::max(newest, source->reading_since());
    }
    return newest;
}

} // namespace ssd1327::screen
