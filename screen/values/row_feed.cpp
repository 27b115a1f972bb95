// SPDX-License-Identifier: MIT
#include "values/row_feed.h"

#include <fmt/core.h>

#include <algorithm>

#include "common/text/plain_text.h"
#include "file/widget_options.h"

namespace ssd1327::screen {
namespace {

using Outcome = Pick::Outcome;

std::vector<const Expression*> keys_from_jq(const Row& row) {
    std::vector<const Expression*> expressions;
    if (row.when) {
        expressions.push_back(&*row.when);
    }
    if (row.alert && row.alert->when) {
        expressions.push_back(&*row.alert->when);
    }
    for (const auto& [key, expression] : row.computed) {
        expressions.push_back(&expression);
    }
    return expressions;
}

/// A meter with the wrong ends would show a wrong share.
bool lacks_an_end(const Row& row, const Options& computed) {
    return std::ranges::any_of(std::array{"min", "max"}, [&](const char* end) {
        return row.computed.contains(end) && !computed.contains(end);
    });
}

} // namespace

RowFeed::RowFeed(FeedContext& context, const Row& row, HistoryStore& store, std::size_t most_items)
    : Feed(context, row, keys_from_jq(row), row.each ? most_items : 1),
      row_(row),
      store_(store),
      timer_(context.loop, [this] {
          advance();
          this->context().on_progress();
      }) {
    if (!row.each) {
        instances_.push_back(make_instance({}));
        advance();
    }
}

RowFeed::Instance RowFeed::make_instance(std::string key) const {
    std::shared_ptr<Trend> trend;
    if (row_.span) {
        // A reading is converted to the row's unit, so that is part of what the samples mean.
        const auto unit = row_.options.find("unit");
        trend = store_.open(fmt::format("{}\n{}\n{}", row_.identity, key,
                                        unit != row_.options.end() ? unit->second : ""),
                            *row_.span);
    }
    return {std::move(key), std::make_unique<RowValue>(row_, std::move(trend))};
}

std::vector<const Value*> RowFeed::values() const {
    std::vector<const Value*> values;
    std::ranges::transform(instances_, std::back_inserter(values),
                           [](const Instance& each) { return &each.value->value(); });
    return values;
}

bool RowFeed::is_noticed() const {
    return !row_.optional || std::ranges::any_of(instances_, [&](const Instance& each) {
        return shows(row_, each.value->value());
    });
}

bool RowFeed::take_news() {
    for (const Instance& each : instances_) {
        news_ = each.value->take_news() || news_;
    }
    return std::exchange(news_, false);
}

bool RowFeed::take_change() {
    return std::ranges::count_if(instances_, [](const Instance& each) {
               return each.value->take_change() && each.value->value().wanted;
           }) > 0;
}

RowValue::Keys RowFeed::keys_of(const jq::Item& item, std::string& cause) const {
    RowValue::Keys keys{.wanted = !row_.when || holds(*row_.when, item, cause)};
    std::string fault;
    keys.alert = row_.alert && row_.alert->when && holds(*row_.alert->when, item, fault);
    for (const auto& [key, expression] : row_.computed) {
        const Pick pick = pick_of(expression, item, Filter());
        if (pick.outcome == Outcome::found) {
            std::string text = without_controls(trim(pick.text, "\n"));
            substitute(text, "\n", " ");
            keys.options[key] = excerpt(text, schema::limits::name_bytes - 3);
        } else if (pick.outcome == Outcome::failed ||
                   (lacks_an_end(row_, {}) && (key == "min" || key == "max") && !row_.missing)) {
            fault = pick.text;
        }
    }
    // The daemon would refuse the whole row for one bad option, so each is dropped in turn.
    while (!keys.options.empty()) {
        try {
            check_widget(options_of(row_, {.options = keys.options}));
            break;
        } catch (const CallError& error) {
            fault = error.what();
            const auto* blamed = dynamic_cast<const schema::OptionError*>(&error);
            if (blamed == nullptr || keys.options.erase(std::string(blamed->option().name)) == 0) {
                if (keys.options.erase("min") + keys.options.erase("max") == 0) {
                    keys.options.clear();
                }
            }
        }
    }
    cause = cause.empty() && keys.wanted ? fault : cause;
    return keys;
}

void RowFeed::on_result(const Result& result) {
    const jq::Reply& reply = result.reply;
    if (reply.failure) {
        on_failure(result);
        return;
    }
    const bool replay = result.fresh && std::exchange(replays_, false);
    cause_ = reply.has_more
                 ? fmt::format("each: only the first {} results show", reply.items.size())
                 : "";
    std::vector<Instance> earlier = std::exchange(instances_, {});
    for (const jq::Item& item : reply.items) {
        RowValue::Keys keys = keys_of(item, cause_);
        // A disk keeps its history and its alert when another one is plugged in.
        std::string key = row_.each && keys.options.contains("label") ? keys.options["label"] : "";
        while (std::ranges::count(instances_, key, &Instance::key) > 0) {
            key += '+';
        }
        const auto kept = std::ranges::find_if(
            earlier, [&](const Instance& each) { return each.value && each.key == key; });
        const bool is_new = kept == earlier.end();
        news_ = news_ || is_new || kept - earlier.begin() != std::ssize(instances_);
        RowValue& value =
            *instances_.emplace_back(is_new ? make_instance(key) : std::move(*kept)).value;

        const bool lacked_end = lacks_an_end(row_, value.value().options);
        const bool lacks_end = lacks_an_end(row_, keys.options);
        const bool turns_up =
            keys.wanted && !value.value().wanted && !value.value().text && row_.kind != Kind::graph;
        value.set_keys(std::move(keys));
        if (row_.is_fed() && (result.fresh || is_new || turns_up || lacks_end != lacked_end)) {
            Pick pick = lacks_end ? Pick{Outcome::missing} : pick_of(result, item, Filter());
            if (pick.outcome == Outcome::missing && !absence_of_sources().empty()) {
                pick = {Outcome::absent, absence_of_sources()};
            }
            value.take(pick, result.own.reading, Instant::clock::now(), replay && !is_new);
        }
    }
    news_ = news_ || instances_.size() != earlier.size();
    at_a_loss_ =
        std::ranges::all_of(instances_,
                            [](const Instance& each) {
                                return !each.value->value().text && !each.value->cause().empty();
                            }) &&
        !instances_.empty();
    advance();
}

/// The rows stay, with a dash. If there were none, one shows that something is missing.
void RowFeed::on_failure(const Result& result) {
    const Pick& own = result.own.pick;
    cause_ = !result.reply.failure->empty() ? *result.reply.failure
             : is_excused()                 ? ""
             : own.outcome == Outcome::missing || own.outcome == Outcome::found
                 ? absence_of_sources()
                 : own.text;
    replays_ = replays_ && !result.fresh;
    if (instances_.empty() && result.fresh) {
        instances_.push_back(make_instance({}));
    }
    for (const Instance& each : instances_) {
        const Value& value = each.value->value();
        each.value->set_keys({value.options, value.wanted, false});
        if (result.fresh || value.text) {
            each.value->lose();
        }
    }
    advance();
}

void RowFeed::advance() {
    const Instant now = Instant::clock::now();
    Instant next = Instant::max();
    fault_ = cause_;
    for (const Instance& each : instances_) {
        next = std::min(next, each.value->advance(now).value_or(next));
        fault_ = fault_.empty() && each.value->value().wanted ? each.value->cause() : fault_;
    }
    if (next != Instant::max()) {
        timer_.at(next);
    } else {
        timer_.cancel();
    }
}

void RowFeed::continue_from(const RowFeed& earlier, bool replays) {
    instances_.clear();
    for (const Instance& each : earlier.instances_) {
        instances_.emplace_back(make_instance(each.key)).value->continue_from(*each.value);
    }
    replays_ = replays;
}

} // namespace ssd1327::screen
