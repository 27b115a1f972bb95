// SPDX-License-Identifier: MIT
#include "output/output.h"

#include <fmt/core.h>

#include <algorithm>

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;

bool is_same_area(client::Area a, client::Area b) {
    return std::tie(a.x, a.y, a.width, a.height) == std::tie(b.x, b.y, b.width, b.height);
}

} // namespace

Output::Output(Loop& loop, Link& link, const Screen& screen, bool lasting, Callback on_picture)
    : link_(link),
      name_(screen.name),
      lasting_(lasting),
      claims_(screen, lasting),
      pictures_(loop, std::move(on_picture)) {
    common_ = {{"group", claims_.group()},
               {"lifetime", lasting ? "persistent" : "client"},
               {"z", std::to_string(screen.z)}};
}

void Output::open_pages(const View& view) {
    Plan plan{link_.shape()};
    for (std::size_t i = 0; i < view.pages.size(); ++i) {
        plan.pages.push_back({i});
    }
    Calls calls;
    match_layers(view, plan, false, calls);
    send(calls);
}

void Output::show(const View& view, const Plan& plan, bool replanned) {
    Calls calls;
    if (replanned || !checked_ || announcing_ || Signals::of(view) != signals_) {
        match_layers(view, plan, true, calls);
    }
    pictures_.set_levels(link_.levels());
    const bool only_values = calls.size() == 0;
    std::size_t samples = 0;
    for (const Wanted& layer : wanted_) {
        if (layer.row) {
            const View::Row& row = view.pages[layer.page].rows[*layer.row];
            const std::size_t before = calls.size();
            known_.at(layer.name)
                .contents.update(row, {layer.area.width, layer.area.height}, pictures_, calls);
            samples += row.content.history != nullptr && calls.size() == before + 1 ? 1 : 0;
        }
    }
    // Most updates of a quiet machine are a few graph samples. The daemon cannot refuse those, and
    // only a reply now and then is needed to keep us from running ahead of it.
    constexpr std::size_t few = 4;
    if (only_values && samples == calls.size() && samples > 0 && samples <= few && !lasting_ &&
        Instant::clock::now() < answered_ + 5s) {
        calls.post(link_.display());
    } else {
        send(calls);
    }
    wants_front_ = false;
    // A lasting screen cannot know whether its alerts are new.
    if (alerts_.take_new() && !lasting_) {
        link_.wake();
    }
}

Output::Signals Output::Signals::of(const View& view) {
    Signals signals;
    for (const View::Page& page : view.pages) {
        signals.popped.push_back(page.popped);
        std::ranges::transform(page.rows, std::back_inserter(signals.alerts), &View::Row::alert);
    }
    return signals;
}

Alerts::Front Output::front() const {
    return {link_.page(), std::ranges::count(link_.skipped_pages(), link_.page()) > 0};
}

std::optional<std::string> Output::take_covered_page() {
    const std::optional<std::string> page = alerts_.put_away(front());
    return page && std::ranges::count(link_.pages(), *page) > 0 ? page : std::nullopt;
}

void Output::mark_alerts(const View& view) {
    const auto alert_of = [&](const Wanted& layer) {
        return layer.row ? view.pages[layer.page].rows[*layer.row].alert : 0;
    };
    Alerts::Places places;
    for (const Wanted& layer : wanted_) {
        if (alert_of(layer) != 0) {
            places[alert_of(layer)] = {layer.name, layer.options.at("page")};
        }
    }
    const std::vector<std::string> raised = alerts_.update(places, front());
    for (Wanted& layer : wanted_) {
        if (alert_of(layer) != 0) {
            layer.options["alert"] = "true";
            // Nothing would ever end it on a lasting screen.
            const bool in_front = !lasting_ && !alerts_.is_put_away(alert_of(layer));
            layer.options["page_front"] = in_front ? "true" : "false";
            layer.is_new_alert = std::ranges::count(raised, layer.name) > 0;
        }
    }
}

void Output::send(Calls& calls) {
    if (calls.size() == 0) {
        return;
    }
    try {
        calls.send(link_.display());
    } catch (const client::Error&) {
        checked_ = false;
        for (auto& [name, layer] : known_) {
            layer.options.clear();
            layer.contents.doubt();
        }
        throw;
    }
    answered_ = Instant::clock::now();
    if (!wanted_.empty()) {
        wants_front_ = false;
    }
}

void Output::lose_daemon() {
    if (has_page(link_.page())) {
        wants_front_ = true;
        front_page_ = front().is_popup ? "" : link_.page();
    }
    alerts_.update({}, front());
    checked_ = false;
}

bool Output::has_page(const std::string& page) const {
    return !page.empty() && std::ranges::any_of(wanted_, [&](const Wanted& layer) {
        return layer.options.at("page") == page;
    });
}

void Output::match_layers(const View& view, const Plan& plan, bool remove_others, Calls& calls) {
    const bool was_in_front = has_page(link_.page());
    checked_ = false; // Until the end, since the survey may fail.
    survey(calls);
    wanted_ = wanted_for(view, plan);
    signals_ = Signals::of(view);
    mark_alerts(view);
    // A row that another program fills keeps its value when it has to be made anew on another page.
    std::map<std::string, std::string> values_of_others;
    for (const Wanted& layer : wanted_) {
        const auto known = known_.find(layer.name);
        if (layer.row && !view.pages[layer.page].rows[*layer.row].content.value &&
            known != known_.end() && !known->second.surveyed_value.empty()) {
            values_of_others[layer.name] = known->second.surveyed_value;
        }
    }
    const auto create_one = [&](const Wanted& layer) {
        create(layer, values_of_others[layer.name], calls);
    };
    // The rows come last, since showing a page would put away their alerts.
    const auto rows =
        std::ranges::find_if(wanted_, [](const Wanted& layer) { return layer.row.has_value(); });
    std::for_each(wanted_.begin(), rows, create_one);
    bring_to_front(was_in_front, calls);
    std::for_each(rows, wanted_.end(), create_one);
    if (remove_others) {
        remove_where(
            [&](const std::string& name, const Known&) {
                return std::ranges::count(wanted_, name, &Wanted::name) == 0;
            },
            calls);
    }
    checked_ = true;
    announcing_ = false;
}

void Output::survey(Calls& calls) {
    const Claims::Survey found = claims_.survey(link_.display().layer_properties());
    std::erase_if(known_, [&](const auto& layer) { return !found.own.contains(layer.first); });
    for (const auto& [name, layer] : found.own) {
        Known& known = known_.try_emplace(name, Known{Contents(name)}).first->second;
        known.page = layer.page;
        known.surveyed_value = layer.value;
    }
    for (const std::string& name : found.left_over) {
        calls.add([name](client::Scene& scene) { scene.remove_layer(name); });
    }
}

std::vector<Output::Wanted> Output::wanted_for(const View& view, const Plan& plan) {
    std::vector<Wanted> backdrops;
    std::vector<Wanted> rows;
    std::string first_sheet;
    // More backdrops of the panel's size would not fit the memory that the daemon allows one user.
    constexpr std::size_t most_backdrops = 48;
    const client::Extent size =
        plan.pages.size() <= most_backdrops ? plan.shape.size : client::Extent{1, 1};
    const auto turns = std::ranges::count_if(
        plan.pages, [&](const Plan::Page& planned) { return !view.pages[planned.of].is_popup; });
    for (const Plan::Page& planned : plan.pages) {
        const View::Page& page = view.pages[planned.of];
        const std::string sheet = planned.sheet > 0 ? fmt::format(".{}", planned.sheet + 1) : "";
        Options options = common_;
        options["page"] = claims_.page(sheet.empty() ? page.name : first_sheet + sheet);
        first_sheet = sheet.empty() ? options["page"] : first_sheet;
        for (const Plan::Layer& layer : planned.layers) {
            Wanted& row = rows.emplace_back(
                Wanted{claims_.layer(fmt::format("{}.{}", name_, page.rows[layer.row].widget.name)),
                       layer.area, layer.options, planned.of, layer.row});
            row.options.insert(options.begin(), options.end());
        }
        options["page_order"] = std::to_string(backdrops.size());
        // The daemon turns the pages, so that stops by itself when we end.
        if (page.is_popup) {
            options["page_skip"] = "true";
            options["page_front"] = page.popped && sheet.empty() && !lasting_ ? "true" : "false";
        } else if (!lasting_ && (page.turn || turns > 1)) {
            options["page_ms"] = std::to_string(page.turn.value_or(10s).count());
        }
        const std::string name = page.number == 1 && sheet.empty()
                                     ? name_
                                     : fmt::format("{}.page.{}{}", name_, page.number, sheet);
        backdrops.push_back(
            {claims_.layer(name), {0, 0, size.width, size.height}, std::move(options)});
    }
    std::ranges::move(rows, std::back_inserter(backdrops));
    return backdrops;
}

/// A newer layer covers an older one, so a row's must be newer than the backdrop of its page. A
/// layer that is created again keeps its age, its value and its history.
void Output::create(const Wanted& layer, const std::string& value_if_new, Calls& calls) {
    const std::string& page = layer.options.at("page");
    const auto before = known_.find(layer.name);
    const bool existed = before != known_.end();
    const bool on_its_page = existed && before->second.page == page;
    if (existed && layer.is_new_alert && before->second.options.contains("page_front")) {
        // The option acts only when it turns true.
        Wanted calm = layer;
        calm.options.erase("page_front");
        calm.is_new_alert = false;
        create(calm, value_if_new, calls);
        create(layer, value_if_new, calls);
        return;
    }
    // The runs of "run --once" in a loop are updates of one screen, not new screens.
    const bool loud = announcing_ && !layer.row && !(lasting_ && existed);
    if (existed && !loud && before->second.options == layer.options &&
        is_same_area(before->second.area, layer.area)) {
        return;
    }
    const auto other_kind = [&](const Options& options) {
        const auto kind_in = [](const Options& in) {
            return in.contains("kind") ? in.at("kind") : "";
        };
        return !options.empty() && kind_in(options) != kind_in(layer.options);
    };
    if (layer.row && existed && (!on_its_page || other_kind(before->second.options))) {
        remove_where([&](const std::string& name, const Known&) { return name == layer.name; },
                     calls);
    }
    Options options = layer.options;
    options["quiet"] = loud ? "false" : "true";
    calls.add([name = layer.name, area = layer.area, options](client::Scene& scene) {
        scene.create_layer(name, area, options);
    });
    if (!known_.contains(layer.name) && !value_if_new.empty()) {
        calls.add([name = layer.name, value_if_new](
                      client::Scene& scene) { scene.layer(name).set_value(value_if_new); },
                  [name = layer.name](const client::Error&) -> Calls::Call {
                      return [name](client::Scene& scene) { scene.layer(name).clear(); };
                  });
    }
    if (!layer.row && !on_its_page) {
        remove_where([&](const std::string& name,
                         const Known& other) { return other.page == page && name != layer.name; },
                     calls);
    }
    Known& known = known_.try_emplace(layer.name, Known{Contents(layer.name)}).first->second;
    known.page = page;
    known.area = layer.area;
    known.options = layer.options;
}

void Output::remove_where(const std::function<bool(const std::string&, const Known&)>& matches,
                          Calls& calls) {
    std::erase_if(known_, [&](const auto& layer) {
        const bool goes = matches(layer.first, layer.second);
        if (goes) {
            calls.add([name = layer.first](client::Scene& scene) { scene.remove_layer(name); });
        }
        return goes;
    });
}

/// Once the screen has come to the front, the choice of page is the user's. A page that goes with
/// its `when` leaves the choice to the daemon, since ShowPage wakes the panel.
void Output::bring_to_front(bool was_in_front, Calls& calls) {
    const std::string& shown = link_.page();
    const bool lost_front = announcing_ && was_in_front && !has_page(shown);
    const auto first = std::ranges::find_if(wanted_, [](const Wanted& layer) {
        return !layer.row && !layer.options.contains("page_skip");
    });
    if (!(wants_front_ || lost_front) || first == wanted_.end()) {
        return;
    }
    const bool as_before = wants_front_ && has_page(front_page_);
    const std::string page = as_before ? front_page_ : first->options.at("page");
    // The last run of a lasting screen has left it in front, perhaps on a later page.
    if (!page.empty() && !(lasting_ && has_page(shown))) {
        calls.add([page](client::Scene& scene) { scene.show_page(page); });
    }
}

} // namespace ssd1327::screen
