// SPDX-License-Identifier: MIT
#include "preview/notes.h"

#include <fmt/core.h>

#include "common/text/text.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

constexpr const char* nothing_yet = " has given nothing yet";

/// Why the origin's own source has no reading. Empty if it has one, or is a named source.
std::string failure_of_source(const LiveScreen& live, const Origin& origin) {
    if (!origin.source || origin.source->kind == SourceSpec::Kind::named) {
        return {};
    }
    const std::string& name = origin.source->name();
    const Source* source = live.sources().settled_as(*origin.source);
    if (source == nullptr) {
        return name + nothing_yet;
    }
    if (source->last()) {
        return {};
    }
    const bool is_named = name.starts_with('/') && source->failure().find(name) != name.npos;
    return is_named ? source->failure() : name + ": " + source->failure();
}

/// `missing` has the causes of the named sources, as far as the origin may use them.
std::string cause_of(const LiveScreen& live, const Origin& origin, const std::string& trouble,
                     const std::vector<std::string>& missing) {
    if (std::string cause = trouble.empty() ? failure_of_source(live, origin) : trouble;
        !cause.empty()) {
        return cause;
    }
    const auto uses = [](const std::optional<Expression>& expression, std::size_t source) {
        return expression && std::ranges::count(expression->uses, source) > 0;
    };
    for (std::size_t i = 0; i < missing.size(); ++i) {
        const NamedSource& source = live.screen().sources[i];
        if (!missing[i].empty() &&
            (origin.source == source.spec() || uses(origin.jq, i) || uses(origin.each, i))) {
            return fmt::format("${} is missing", source.name);
        }
    }
    return {};
}

/// The layout lets such a text do with less room than it needs.
bool ends_in_ellipsis(const View::Row& row, const Plan::Layer& layer, const Measure& measure) {
    Options options = row.widget.options;
    if (row.widget.kind != Kind::text || !row.content.value) {
        return false;
    }
    const WidgetOptions checked(options);
    if (checked->flag("wrap").value_or(true) || checked->flag("marquee").value_or(false)) {
        return false;
    }
    options.erase("wrap");
    options["value"] = *row.content.value;
    return std::ranges::none_of(measure(options, schema::step::tight, layer.area.width),
                                [](const Room& room) { return room.form <= Form::stacked; });
}

/// One note for several rows, at the place of the first.
void add_for_rows(Notes& notes, std::vector<std::string_view> places, const std::string& panel,
                  const std::string& fate) {
    places.erase(std::ranges::unique(places).begin(), places.end()); // Those of `each` are alike.
    if (places.empty()) {
        return;
    }
    const auto line_in = [](std::string_view place) {
        return std::string(place.substr(place.rfind(':') + 1));
    };
    const std::string rows = places.size() == 1
                                 ? "this row is"
                                 : fmt::format("the rows at lines {} are", join(places, line_in));
    notes.push_back({fmt::format("{}: on {}, {} {}", places.front(), panel, rows, fate)});
}

} // namespace

std::string Note::identity() const {
    return why.ends_with(nothing_yet) ? text() : what;
}

Notes notes_on_values(const LiveScreen& live) {
    const Screen& screen = live.screen();
    const Values& values = live.values();
    Notes notes;
    std::vector<std::string> missing;
    for (const NamedSource& source : screen.sources) {
        missing.push_back(
            cause_of(live, source, values.trouble_of_source(missing.size()), missing));
        if (!missing.back().empty() && !source.is_header()) {
            const std::string name = source.is_header() ? "this header" : '$' + source.name;
            notes.push_back({fmt::format("{}: {} is missing", source.place, name), missing.back()});
        }
    }
    for (std::size_t i = 0; i < screen.rows.size(); ++i) {
        const Row& row = screen.rows[i];
        const std::string& trouble = values.trouble_of_row(i);
        const bool lacks = row.is_fed() && std::ranges::any_of(values.of_row(i), [](auto* value) {
                               return value->wanted && !value->text;
                           });
        if (!values.of_page(row.page).wanted) {
            continue;
        }
        const std::string cause = lacks ? cause_of(live, row, trouble, missing) : trouble;
        const bool is_left_out = std::ranges::none_of(
            values.of_row(i), [&](const Value* value) { return shows(row, *value); });
        if (!cause.empty()) {
            notes.push_back({row.place + (!lacks        ? ""
                                          : is_left_out ? ": this row is left out"
                                          : row.missing ? ": this row shows its `missing`"
                                                        : ": this row shows a dash"),
                             cause});
        }
    }
    for (std::size_t i = 0; i < screen.pages.size(); ++i) {
        const Page& page = screen.pages[i];
        if (page.when && !values.of_page(i).wanted) {
            notes.push_back(
                {fmt::format("{}: the page {} does not show", page.when->place, page.name),
                 "its `when` is false"});
        }
    }
    return notes;
}

Notes notes_on_layout(const View& view, const Plan& plan, const std::string& panel,
                      const Measure& measure) {
    Notes notes;
    for (const Plan::Page& planned : plan.pages) {
        const View::Page& page = view.pages[planned.of];
        std::vector<std::string_view> all;
        std::vector<std::string_view> cut;
        std::vector<std::string_view> broken;
        std::vector<std::string_view> shrunk;
        for (const Plan::Layer& layer : planned.layers) {
            const View::Row& row = page.rows[layer.row];
            all.push_back(row.place);
            if (layer.form == Form::cut || ends_in_ellipsis(row, layer, measure)) {
                cut.push_back(row.place);
            } else if (layer.form == Form::broken) {
                broken.push_back(row.place);
            } else if (layer.step < schema::step::roomy) {
                shrunk.push_back(row.place);
            }
        }
        add_for_rows(notes, cut, panel, "cut");
        add_for_rows(notes, broken, panel, "broken inside a word");
        add_for_rows(notes, shrunk, panel, "shrunk to fit");
        if (planned.sheet > 0) {
            add_for_rows(notes, all, panel,
                         fmt::format("moved to the page {}.{}", page.name, planned.sheet + 1));
        }
    }
    return notes;
}

} // namespace ssd1327::screen
