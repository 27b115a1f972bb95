// SPDX-License-Identifier: MIT
#include "values/feed.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;
using Outcome = Pick::Outcome;

bool is_same(const SharedJson& a, const SharedJson& b) {
    return a == b || (a && b && *a == *b);
}

/// A variable keeps its pointer for as long as its value stays.
bool is_same(const jq::Job& a, const jq::Job& b) {
    return is_same(a.input, b.input) && a.variables == b.variables && a.each == b.each &&
           a.asks == b.asks;
}

} // namespace

Feed::Feed(FeedContext& context, const Origin& origin, std::vector<const Expression*> others,
           std::size_t most_items)
    : context_(context),
      origin_(origin),
      others_(std::move(others)),
      most_items_(most_items),
      streams_(origin.source && origin.source->is_stream),
      picker_(context.loop, origin.filter, origin.source.value_or(SourceSpec()).timeout,
              [this](const Pick& pick, const SharedReading& reading) { on_pick(pick, reading); }),
      again_(context.loop, [this] {
          dirty_ = true;
          fresh_ = fresh_ || value_reads_clock_ || pause_ > 0s;
          context_.on_progress();
      }) {
    for (const std::optional<Expression>* expression : {&origin.each, &origin.jq}) {
        if (*expression) {
            value_reads_clock_ = value_reads_clock_ || (*expression)->reads_clock;
            for (const std::size_t used : (*expression)->uses) {
                watched_[used].for_value = true;
                streams_ = streams_ || context.variables[used].is_stream;
            }
        }
    }
    fresh_ = !origin.source && watched_.empty();
    reads_clock_ = value_reads_clock_;
    for (const Expression* expression : others_) {
        reads_clock_ = reads_clock_ || expression->reads_clock;
        for (const std::size_t used : expression->uses) {
            watched_.try_emplace(used);
        }
    }
    // A stream may be silent for ever, so nothing waits for its first line.
    if (!origin.source || origin.source->is_stream) {
        own_.emplace();
    }
}

void Feed::take(const SharedReading& reading) {
    const Filter& filter = origin_.filter;
    const bool is_line = origin_.source->is_stream;
    const bool joins =
        is_line && (filter.has_pointer() ||
                    (filter.gives_json && filter.is_empty() && json_lines_.is_part(reading)));
    if (const SharedReading whole = joins ? json_lines_.take(reading) : reading) {
        picker_.pick(whole, is_line);
    }
}

void Feed::lose() {
    picker_.drop_all();
    json_lines_ = {};
    own_.emplace();
    dirty_ = fresh_ = true;
}

void Feed::on_pick(const Pick& pick, const SharedReading& reading) {
    const bool for_another = pick.outcome == Outcome::absent && origin_.source->is_stream;
    // An empty line is how MQTT takes a value back.
    const bool clears =
        for_another && origin_.filter.has_pointer() && trim(reading->bytes()).empty();
    if (for_another && !clears) {
        pass_over(pick.text);
    } else if (reading) {
        own_ = clears ? Own() : Own{pick, reading};
        dirty_ = fresh_ = true;
        has_line_ = origin_.source->is_stream;
    }
    context_.on_progress();
}

void Feed::pass_over(const std::string& cause) {
    passed_over_ += passed_over_ < INT_MAX ? 1 : 0;
    passed_over_for_ = cause;
    context_.on_passed_over(*this, cause);
}

/// Returns whether one is pending.
bool Feed::watch_variables() {
    bool pending = false;
    for (auto& [index, watched] : watched_) {
        const Variable& variable = context_.variables[index];
        if (std::exchange(watched.readings, variable.readings) != variable.readings) {
            dirty_ = true;
            fresh_ = fresh_ || watched.for_value;
        }
        pending = pending || variable.pending;
    }
    return pending;
}

void Feed::settle() {
    pending_ = watch_variables();
    if (!dirty_ || !own_ || (pending_ && !has_line_)) {
        return;
    }
    Task task{*own_, fresh_, job_now()};
    dirty_ = fresh_ = has_line_ = false;
    if (!waiting_.empty() && !(streams_ && waiting_.newest().fresh)) {
        task.fresh = task.fresh || waiting_.newest().fresh;
        waiting_.newest() = std::move(task);
    } else {
        waiting_.push(std::move(task));
    }
    work();
}

/// It leaves out each expression that gives a value from something that is missing.
jq::Job Feed::job_now() const {
    jq::Job job{.input = own_->pick.json, .most_items = most_items_};
    for (const auto& [index, watched] : watched_) {
        job.variables[index] = context_.variables[index].json;
    }
    const bool has_input = !origin_.source || own_->pick.outcome == Outcome::found;
    const auto has_variables = [&](const Expression& expression) {
        return std::ranges::all_of(
            expression.uses, [&](std::size_t used) { return job.variables[used] != nullptr; });
    };
    if (origin_.each) {
        if (!has_input || !has_variables(*origin_.each)) {
            return job;
        }
        job.each = origin_.each->id;
    }
    if (origin_.jq && has_input && has_variables(*origin_.jq)) {
        job.asks.push_back(origin_.jq->id);
    }
    for (const Expression* other : others_) {
        if (other->is_condition || (has_variables(*other) && (has_input || !other->uses.empty()))) {
            job.asks.push_back(other->id);
        }
    }
    return job;
}

void Feed::work() {
    while (!running_ && !waiting_.empty()) {
        const Backlog<Task>::Next next = waiting_.pop();
        const jq::Job& job = next.task.job;
        const bool repeats = last_run_ && !last_run_->second.stopped && !reads_clock_ &&
                             is_same(last_run_->first, job);
        if (!job.each && job.asks.empty()) {
            finish(next, origin_.each ? jq::Reply{.failure = ""} : jq::Reply{.items{jq::Item()}});
        } else if (repeats || Instant::clock::now() < paused_until_) {
            finish(next, last_run_->second);
        } else {
            running_ = true;
            context_.evaluator.run(
                job, [this, next](jq::Reply reply) { on_reply(next, std::move(reply)); });
        }
    }
}

void Feed::on_reply(const Backlog<Task>::Next& next, jq::Reply reply) {
    running_ = false;
    last_run_.emplace(next.task.job, reply);
    const Instant now = Instant::clock::now();
    // Another reading may not make it loop, but each try costs a second and a process.
    pause_ = reply.stopped ? std::clamp<std::chrono::seconds>(2 * pause_, 2s, 5min) : 0s;
    paused_until_ = now + pause_;
    if (reply.stopped) {
        again_.at(paused_until_);
    } else if (reads_clock_) {
        const auto every = context_.screen.every;
        again_.after(every - std::chrono::system_clock::now().time_since_epoch() % every);
    }
    finish(next, std::move(reply));
    // Those that wait for this result go first, or a busy stream would keep them waiting for ever.
    context_.on_progress();
    work();
    context_.on_progress();
}

void Feed::finish(const Backlog<Task>::Next& next, jq::Reply reply) {
    Result result{next.task.own, next.task.fresh, std::move(reply)};
    settled_ = true;
    if (streams_ && origin_.jq && !origin_.each && !next.after_gap && !result.reply.failure) {
        const jq::Item& item = result.reply.items.front();
        const auto answer = item.find(origin_.jq->id);
        if (answer != item.end() && answer->second.json.empty() && !answer->second.error) {
            // As with select(): the line is for another row. Its keys go on with their own line.
            const bool was_fresh = std::exchange(result.fresh, false);
            if (was_fresh && origin_.source && origin_.source->is_stream) {
                if (own_->reading == result.own.reading) {
                    own_ = kept_;
                    dirty_ = dirty_ || !others_.empty();
                }
                pass_over(fmt::format("jq gives nothing for {}", excerpt(*result.own.pick.json)));
                return;
            }
        }
    }
    kept_ = result.own;
    on_result(result);
}

Pick Feed::pick_of(const Result& result, const jq::Item& item, const Filter& form) const {
    const Pick& own = result.own.pick;
    return origin_.jq && (!origin_.source || own.outcome == Outcome::found)
               ? pick_of(*origin_.jq, item, form)
               : own;
}

Pick Feed::pick_of(const Expression& expression, const jq::Item& item, const Filter& form) {
    const auto found = item.find(expression.id);
    if (found == item.end()) {
        return {Outcome::missing};
    }
    const auto& [json, truthy, error] = found->second;
    if (error) {
        return {Outcome::failed, expression.key + ": " + *error};
    }
    if (json.empty() || json == "null") {
        return {Outcome::absent,
                fmt::format("{} = '{}' gives {}", expression.key, excerpt(expression.text),
                            json.empty() ? "nothing" : json)};
    }
    return form.apply(RawReading(json, true), nullptr);
}

bool Feed::holds(const Expression& condition, const jq::Item& item, std::string& cause) {
    const auto found = item.find(condition.id);
    if (found != item.end() && found->second.error && cause.empty()) {
        cause = condition.key + ": " + *found->second.error;
    }
    return found != item.end() && found->second.truthy;
}

std::string Feed::absence_of_sources() const {
    for (std::size_t i = 0; i < context_.variables.size(); ++i) {
        const NamedSource& source = context_.screen.sources[i];
        const std::string& absence = context_.variables[i].absence;
        const auto watched = watched_.find(i);
        if (!absence.empty() && (origin_.source == source.spec() ||
                                 (watched != watched_.end() && watched->second.for_value))) {
            return fmt::format("${} has no value: {}", source.name, absence);
        }
    }
    return {};
}

void Feed::note(const std::string& cause) {
    trouble_ = cause;
    if (spells_.note(!cause.empty(), Instant::clock::now())) {
        report(cause);
    }
}

void Feed::report(std::string_view cause) const {
    const bool has_name = origin_.source && origin_.source->kind != SourceSpec::Kind::fixed;
    const std::string name = has_name ? origin_.source->name() : "";
    const bool named = !has_name || (name.starts_with('/') && cause.find(name) != cause.npos);
    std::string line = fmt::format("{}: {}{}", origin_.place, named ? "" : name + ": ", cause);
    substitute(line, "\n", " ");
    context_.log(line);
}

} // namespace ssd1327::screen
