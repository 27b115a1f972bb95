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

View::Row show_row(const Row& row, const Value& value) {
    View::Row shown{
        {row.name, row.kind, options_of(row, value)}, {row.value}, row.place, value.alert};
    if (!row.is_fed()) {
        return shown;
    }
    View::Content& content = shown.content;
    Options& options = shown.widget.options;
    content.value = value.text.value_or(row.missing.value_or(no_value(row.kind)));
    content.repeats = options.contains("stale_ms") ? value.readings : 0;
    if (!row.kind && value.text) {
        content.picture_file = value.picture ? "" : row.source->name();
        content.picture_bytes = value.picture;
    }
    if (value.is_table) {
        options.emplace("columns", "true");
    }
    if (value.is_table || row.wording != Wording::plain) {
        // The daemon would take "45s" for a number.
        for (const char* of_numbers : {"unit", "scale", "decimals", "prefix", "decimal"}) {
            options.erase(of_numbers);
        }
    }
    if (row.kind == Kind::graph) {
        content.history = &value.history;
        if (value.history.is_list) {
            options["samples"] = std::to_string(value.history.newest.size());
        }
    }
    // An IPv6 address is too long for any panel, and reads badly in pieces.
    if (row.source && row.source->is(Builtin::address) && row.kind == Kind::text &&
        !options.contains("wrap") && value.text && value.text->find(':') != std::string::npos) {
        options.emplace("marquee", "true");
    }
    return shown;
}

} // namespace

View view_of(const Screen& screen, const Facts& facts) {
    View view;
    std::size_t abreast = 0; // In the last line, if the next row may join that.
    for (std::size_t i = 0; i < screen.rows.size(); ++i) {
        const Row& row = screen.rows[i];
        const Page& page = screen.pages[row.page];
        const PageState state = facts.of_page(row.page);
        // A row whose neighbour does not show starts the line in its place.
        abreast = row.beside && !row.each ? abreast : 0;
        const std::vector<const Value*> values = facts.of_row(i);
        for (std::size_t j = 0; state.wanted && j < values.size(); ++j) {
            if (!shows(row, *values[j])) {
                continue;
            }
            if (view.pages.empty() || view.pages.back().number != row.page + 1) {
                view.pages.push_back(
                    {page.name, page.turn, row.page + 1, page.popup.has_value(), state.popped});
                abreast = 0;
            }
            View::Widget& widget =
                view.pages.back().rows.emplace_back(show_row(row, *values[j])).widget;
            widget.name += row.each ? '.' + std::to_string(j + 1) : "";
            widget.beside = row.beside && abreast > 0 && abreast < most_abreast;
            abreast = widget.beside ? abreast + 1 : 1;
        }
    }
    return view;
}

} // namespace ssd1327::screen
