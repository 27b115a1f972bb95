// SPDX-License-Identifier: MIT
#include "view/view.h"

#include <utility>

namespace ssd1327::screen {
namespace {

/// The value that makes a widget show that it has none.
const char* no_value(std::optional<Kind> kind) {
    if (kind && facts_of(*kind).shows_one_number()) {
        return "unavailable";
    }
    return !kind || kind == Kind::text || kind == Kind::list ? schema::dash : "";
}

View::Row show_row(const Row& row, const Value* value) {
    View::Row shown{{row.name, row.kind, row.options}, {row.value}, row.place};
    if (value == nullptr) {
        return shown;
    }
    View::Content& content = shown.content;
    Options& options = shown.widget.options;
    content.value = value->text.value_or(row.missing.value_or(no_value(row.kind)));
    content.repeats = options.contains("stale_ms") ? value->readings : 0;
    if (!row.kind && value->text) {
        content.picture = row.source->name();
    }
    if (row.kind == Kind::graph) {
        content.history = &value->history;
        if (value->history.is_list) {
            options["samples"] = std::to_string(value->history.newest.size());
        }
    }
    // An IPv6 address is too long for any panel, and reads badly in pieces.
    if (row.source->is(Builtin::address) && row.kind == Kind::text && !options.contains("wrap") &&
        value->text && value->text->find(':') != std::string::npos) {
        options.emplace("marquee", "true");
    }
    return shown;
}

} // namespace

View view_of(const Screen& screen, const ValueOf& value_of) {
    View view;
    bool last_shows = false;
    for (std::size_t i = 0; i < screen.rows.size(); ++i) {
        const Row& row = screen.rows[i];
        const Value* value = value_of(i);
        const bool has_neighbour = std::exchange(last_shows, shows(row, value));
        if (!last_shows) {
            continue;
        }
        if (view.pages.empty() || view.pages.back().number != row.page + 1) {
            view.pages.push_back({screen.pages[row.page], row.page + 1});
        }
        View::Row& shown = view.pages.back().rows.emplace_back(show_row(row, value));
        shown.widget.beside = row.beside && has_neighbour;
    }
    return view;
}

} // namespace ssd1327::screen
