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
        break;
    }
    return make_follow_source;
}

} // namespace

Source* Sources::find(const SourceSpec& spec) const {
    const auto found = std::ranges::find(sources_, spec, &Source::spec);
    return found != sources_.end() ? found->get() : nullptr;
}

void Sources::keep_for(const Screen& screen) {
    std::erase_if(sources_, [&](const auto& source) {
        return std::ranges::none_of(screen.rows,
                                    [&](const Row& row) { return row.source == source->spec(); });
    });
    for (const Row& row : screen.rows) {
        if (row.source && find(*row.source) == nullptr) {
            sources_.push_back(maker_of(row.source->kind)(*row.source, context_));
        }
    }
}

SharedReading Sources::last_of(const SourceSpec& spec) const {
    const Source* source = find(spec);
    return source != nullptr ? source->last() : nullptr;
}

bool Sources::settled(bool follows_too) const {
    return std::ranges::all_of(sources_, [&](const auto& source) {
        return source->settled() ||
               (!follows_too && source->spec().kind == SourceSpec::Kind::follow);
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
