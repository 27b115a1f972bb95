// SPDX-License-Identifier: MIT
#include "screen/view.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <functional>

#include "base/failure.h"
#include "base/report.h"
#include "common/toml/document.h"
#include "picture/dither.h"
#include "picture/image_file.h"

namespace ssd1327ctl {
namespace {

/// A batch that knows which row each of its calls is for.
class RowBatch {
public:
    client::Batch calls;

    void create(const Plan::Layer& layer, bool lasting) {
        client::Options options = layer.options;
        options.emplace("lifetime", lasting ? "persistent" : "client");
        if (layer.cell != nullptr) {
            created_[calls.calls()] = layer.cell->row;
        }
        calls.create_layer(layer.name, layer.area, options);
    }

    void paint_image(const Plan::Layer& layer) {
        const client::Extent size{layer.area.width, layer.area.height};
        try {
            const auto frames =
                decode_image(Input(layer.cell->row->image), {.size = size, .still = true});
            calls.layer(layer.name)
                .blit({0, 0, size.width, size.height}, "gray4",
                      to_gray4(frames.front().image, Dither::floyd_steinberg));
        } catch (const Failure& failure) { // The file has changed since the screen was loaded.
            complain(layer.cell->row->place + ": " + failure.what());
        }
    }

    void add_values(const Plan& plan) {
        for (const Plan::Layer& layer : plan.layers) {
            for (std::size_t i = 0; layer.cell != nullptr && i < layer.cell->unsent.size(); ++i) {
                values_[calls.calls()] = layer.cell;
                calls.layer(layer.name).set_value(layer.cell->unsent[i]);
            }
        }
    }

    /// Returns false if a value was refused. Its cell then has a missing value instead.
    bool apply(client::Display& display) const try {
        if (calls.calls() > 0) {
            display.apply(calls);
        }
        note_sent();
        return true;
    } catch (const client::Error& error) {
        using Kind = client::Error::Kind;
        if (error.kind() != Kind::invalid_argument && error.kind() != Kind::limit_exceeded) {
            throw;
        }
        const std::size_t call = error.call().value_or(calls.calls());
        if (const auto row = created_.find(call); row != created_.end()) {
            throw ssd1327::ConfigError(blame(*row->second, error.what()));
        }
        const auto value = values_.find(call);
        if (value == values_.end()) {
            throw;
        }
        Cell& cell = *value->second;
        const bool was_missing = !cell.value && cell.unsent.size() == 1;
        cell.reject(error.what());
        cell.unsent.assign(was_missing ? 0 : 1, cell.text());
        return false;
    }

    void post(client::Display& display) const {
        display.post(calls);
        note_sent();
    }

private:
    void note_sent() const {
        for (const auto& [call, cell] : values_) {
            cell->unsent.clear();
        }
    }

    /// At the line of the option that the daemon's message names, if it names one.
    static std::string blame(const ScreenRow& row, const std::string& message) {
        for (const auto& [key, place] : row.places) {
            if (message.starts_with(fmt::format("option {} ", key)) ||
                message.starts_with(fmt::format("unknown option \"{}\"", key))) {
                return fmt::format("{}: [page.row] {}: {}", place, key, message);
            }
        }
        return fmt::format("{}: [page] row: {}", row.place, message);
    }

    std::map<std::size_t, const ScreenRow*> created_;
    std::map<std::size_t, Cell*> values_;
};

/// Sends the batch with the plan's unsent values after it.
void send(client::Display& display, const Plan& plan,
          const std::function<void(RowBatch&)>& start_batch) {
    while (true) {
        RowBatch batch;
        start_batch(batch);
        batch.add_values(plan);
        if (batch.apply(display)) {
            return;
        }
    }
}

/// Most updates of a quiet machine are only graph samples from built-in sources. The daemon takes
/// those, and to lose one would do no harm.
bool needs_reply(const Plan::Layer& layer) {
    const Cell* cell = layer.cell;
    return cell != nullptr && !cell->unsent.empty() &&
           (cell->row->kind != "graph" || cell->reported || !cell->row->source ||
            cell->row->source->kind != SourceSpec::Kind::builtin);
}

} // namespace

void ScreenView::check(client::Display& display, Feeds& feeds, const Shape& shape) {
    const std::string prefix = fmt::format("check-{}", getpid());
    RowBatch batch;
    for (const Plan::Layer& layer : Plan::of(feeds, shape, prefix, true).layers) {
        // Removed at once, so that it does not count twice against the user's limits.
        batch.create(layer, false);
        batch.calls.remove_layer(layer.name);
    }
    // This call fails, and so undoes all before it.
    batch.calls.remove_layer(prefix);
    try {
        batch.apply(display);
    } catch (const client::Error& error) {
        if (error.call() != batch.calls.calls() - 1) {
            throw;
        }
    }
}

/// Also chooses the prefix: a preview by one user must not block the service of another.
std::set<std::string> ScreenView::find_own_layers(client::Display& display,
                                                  const std::string& name) {
    std::map<std::string, int> owners;
    for (const client::Properties& layer : display.layer_properties()) {
        owners[std::get<std::string>(layer.at("Name"))] = std::get<int>(layer.at("Owner"));
    }
    const auto named = [&](const std::string& prefix, const std::string& layer) {
        return layer == prefix || layer.starts_with(prefix + '.');
    };
    if (prefix_.empty() || !owners.contains(prefix_)) {
        const bool taken = std::ranges::any_of(owners, [&](const auto& layer) {
            return named(name, layer.first) && layer.second != static_cast<int>(getuid());
        });
        prefix_ = taken ? fmt::format("{}-{}", name, getuid()) : name;
    }
    std::set<std::string> own;
    for (const auto& [layer, owner] : owners) {
        if (named(prefix_, layer)) {
            own.insert(layer);
        }
    }
    return own;
}

/// A layer that is created again keeps its history, and its place under newer layers.
std::set<std::string> ScreenView::layers_to_keep(const Plan& plan,
                                                 const std::set<std::string>& old) const {
    std::set<std::string> kept;
    std::set<std::string> old_pages;
    for (const Plan::Layer& layer : plan.layers) {
        const std::string& page = layer.options.at("page");
        if (!old.contains(layer.name)) {
            continue;
        }
        if (layer.cell == nullptr) {
            old_pages.insert(page);
            kept.insert(layer.name);
            continue;
        }
        const auto drawn = sources_.find(layer.name);
        const std::optional<SourceSpec>& source = layer.cell->row->source;
        const bool other_source =
            drawn != sources_.end() &&
            (!drawn->second || !source || drawn->second->words != source->words);
        if (old_pages.contains(page) && !other_source) {
            kept.insert(layer.name);
        }
    }
    return kept;
}

void ScreenView::draw(client::Display& display, Feeds& feeds, const Shape& shape) {
    const std::set<std::string> old = find_own_layers(display, feeds.screen().name);
    Plan plan = Plan::of(feeds, shape, prefix_, false);
    if (lasting_) {
        // Creating layers wakes the panel. This one tells the next run that the others are right.
        plan.layers.push_back({fmt::format("{}.layout.{}", prefix_, plan.fingerprint()),
                               {0, 0, 1, 1},
                               {{"transparent", "true"},
                                {"page", plan.pages.empty() ? "" : plan.pages.front().name}}});
    }
    const std::set<std::string> kept = layers_to_keep(plan, old);
    const bool unchanged = lasting_ && kept.size() == plan.layers.size();
    for (const Plan::Layer& layer : plan.layers) {
        Cell* cell = layer.cell;
        const bool has_history =
            cell != nullptr && cell->row->kind == "graph" && kept.contains(layer.name);
        if (cell != nullptr && cell->source != nullptr && cell->unsent.empty() && !has_history) {
            cell->unsent = {cell->text()};
        }
    }
    send(display, plan, [&](RowBatch& batch) {
        for (const std::string& name : old) {
            if (!kept.contains(name)) {
                batch.calls.remove_layer(name);
            }
        }
        for (const Plan::Layer& layer : plan.layers) {
            const bool image = layer.cell != nullptr && layer.cell->row->kind == "image";
            if (!unchanged) {
                batch.create(layer, lasting_);
            }
            if (image) {
                batch.paint_image(layer);
            }
        }
    });
    plan_ = std::move(plan);
    shape_ = shape;
    sources_.clear();
    for (const Plan::Layer& layer : plan_.layers) {
        if (layer.cell != nullptr) {
            sources_[layer.name] = layer.cell->row->source;
        }
    }
    rows_ = std::ranges::count_if(feeds.cells(), &Cell::shows);
}

void ScreenView::update(client::Display& display, Instant now) {
    // A reply now and then tells that the layers are still there.
    if (now - answered_ < std::chrono::seconds(5) &&
        std::ranges::none_of(plan_.layers, needs_reply)) {
        RowBatch batch;
        batch.add_values(plan_);
        batch.post(display);
        return;
    }
    send(display, plan_, [](RowBatch&) {});
    answered_ = now;
}

bool ScreenView::has_news() const {
    return std::ranges::any_of(plan_.layers, [](const Plan::Layer& layer) {
        return layer.cell != nullptr && !layer.cell->unsent.empty();
    });
}

bool ScreenView::outdated(Feeds& feeds, const Shape& shape) const {
    return shape != shape_ || std::ranges::count_if(feeds.cells(), &Cell::shows) != rows_;
}

} // namespace ssd1327ctl
