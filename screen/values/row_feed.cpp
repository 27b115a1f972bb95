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
    if (row.item) {
        expressions.push_back(&*row.item);
    }
    if (row.alert && row.alert->when) {
        expressions.push_back(&*row.alert->when);
    }
    for (const auto& [key, expression] : row.computed) {
        expressions.push_back(&expression);
    }
    return expressions;
}

/// Without each number that starts a word.
std::string without_figures(std::string_view label) {
    std::string rest;
    for (const char sign : label) {
        const bool in_number = (sign >= '0' && sign <= '9') || sign == '.' || sign == ',';
        if (!in_number || (!rest.empty() && rest.back() != ' ' && rest.back() != '(')) {
            rest += sign;
        }
    }
    // Labels such as "1" and "10.0.0.7" are no figures.
    return rest.find(' ') != std::string::npos ? rest : std::string(label);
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
    for (const Instance& each : instances_) {
        changed_ = (each.value->take_change() && each.value->value().wanted) || changed_;
    }
    return std::exchange(changed_, false);
}

RowValue::Keys RowFeed::keys_of(const jq::Item& item, std::string& cause) const {
    RowValue::Keys keys{.wanted = !row_.when || holds(*row_.when, item, cause)};
    if (row_.item) {
        const Pick pick = pick_of(*row_.item, item, Filter());
        // An object has no text but its JSON.
        keys.item = pick.outcome == Outcome::found    ? pick.text
                    : pick.outcome == Outcome::failed ? item.at(row_.item->id).json
                                                      : "";
    }
    std::string fault;
    keys.alert = row_.alert && row_.alert->when && holds(*row_.alert->when, item, fault);
    for (const auto& [key, expression] : row_.computed) {
        const Pick pick = pick_of(expression, item, Filter());
        if (pick.outcome == Outcome::found) {
            std::string text = without_controls(trim(pick.text, "\n"));
            substitute(text, "\n", " ");
            keys.options[key] = excerpt(text, schema::limits::name_bytes - 3);
        } else if (pick.outcome == Outcome::failed ||
                   ((key == "min" || key == "max") && !row_.missing)) {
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

/// An item goes by its label, so a disk keeps its history and its alert when another is plugged in.
void RowFeed::match_instances(const std::vector<RowValue::Keys>& items) {
    std::vector<std::string> keys;
    for (const RowValue::Keys& item : items) {
        std::string key =
            row_.each && item.options.contains("label") ? item.options.at("label") : item.item;
        while (std::ranges::count(keys, key) > 0) {
            key += '+';
        }
        keys.push_back(std::move(key));
    }
    if (std::ranges::equal(keys, instances_, {}, {}, &Instance::key)) {
        return;
    }
    news_ = true;
    std::vector<Instance> earlier = std::exchange(instances_, {});
    for (const std::string& key : keys) {
        auto kept = std::ranges::find_if(
            earlier, [&](const Instance& each) { return each.value && each.key == key; });
        if (kept == earlier.end() && !row_.span) {
            // Its label may have a figure in it, as in "sda, 12 GB free".
            kept = std::ranges::find_if(earlier, [&](const Instance& each) {
                return each.value && std::ranges::count(keys, each.key) == 0 &&
                       without_figures(each.key) == without_figures(key);
            });
        }
        changed_ = changed_ || (listed_ && kept == earlier.end());
        instances_.push_back(kept != earlier.end() ? Instance{key, std::move(kept->value)}
                                                   : make_instance(key));
    }
}

void RowFeed::on_result(const Result& result) {
    if (!result.reply || result.reply->failure) {
        on_failure(result);
        return;
    }
    const std::vector<jq::Item>& items = result.reply->items;
    cause_ = result.reply->has_more
                 ? fmt::format("each: only the first {} results show", items.size())
                 : "";
    std::vector<RowValue::Keys> keys;
    for (const jq::Item& item : items) {
        keys.push_back(keys_of(item, cause_));
        keys.back().unsure = result.inputs.lack_any(row_);
    }
    match_instances(keys);
    listed_ = true;
    const Instant time = result.inputs.time();
    for (std::size_t i = 0; i < items.size(); ++i) {
        RowValue& value = *instances_[i].value;
        const bool lacks_end = lacks_an_end(row_, keys[i].options);
        value.set_keys(std::move(keys[i]));
        // A graph that has no value must not gain a gap for each change of its label.
        const bool has_news =
            time != value.read_at() || row_.kind != Kind::graph || lacks_end != !value.value().text;
        if (row_.is_fed() && time != Instant() && has_news) {
            Pick pick = lacks_end ? Pick{Outcome::missing} : pick_of(result, items[i], Filter());
            if (pick.outcome == Outcome::missing && !absence_of_sources().empty()) {
                pick = {Outcome::absent, absence_of_sources()};
            }
            value.take(pick, result.inputs.reading, time);
        }
    }
    at_a_loss_ = !instances_.empty() && std::ranges::all_of(instances_, [](const Instance& each) {
        return !each.value->value().text && !each.value->cause().empty();
    });
    advance();
}

/// The rows stay, with a dash. If there were none, one shows that something is missing.
void RowFeed::on_failure(const Result& result) {
    const Pick& own = result.inputs.pick;
    const bool is_own_fault = own.outcome != Outcome::missing && own.outcome != Outcome::found;
    cause_ = result.reply   ? *result.reply->failure
             : is_excused() ? ""
             : is_own_fault ? own.text
                            : absence_of_sources();
    const Instant time = result.inputs.time();
    if (instances_.empty() && time != Instant()) {
        instances_.push_back(make_instance({}));
    }
    for (const Instance& each : instances_) {
        const Value& value = each.value->value();
        RowValue::Keys keys{.options = value.options, .wanted = value.wanted, .unsure = true};
        keys.item = value.item;
        // These may say how the thing is, which is not known now.
        keys.options.erase("icon");
        keys.options.erase("level");
        each.value->set_keys(std::move(keys));
        each.value->take({Outcome::missing}, nullptr, time);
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

void RowFeed::continue_from(const RowFeed& earlier) {
    listed_ = earlier.listed_;
    instances_.clear();
    for (const Instance& each : earlier.instances_) {
        instances_.emplace_back(make_instance(each.key)).value->continue_from(*each.value);
    }
    Feed::continue_from(earlier);
}

} // namespace ssd1327::screen
