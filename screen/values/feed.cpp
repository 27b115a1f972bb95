// SPDX-License-Identifier: MIT
#include "values/feed.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;
using Outcome = Pick::Outcome;

bool reads_clock(const Origin& origin, const std::vector<const Expression*>& others = {}) {
    return (origin.each && origin.each->reads_clock) || (origin.jq && origin.jq->reads_clock) ||
           std::ranges::any_of(others, &Expression::reads_clock);
}

} // namespace

Feed::Feed(FeedContext& context, const Origin& origin, std::vector<const Expression*> others,
           std::size_t most_items)
    : context_(context),
      origin_(origin),
      others_(std::move(others)),
      most_items_(most_items),
      picker_(context.loop, origin.filter, origin.source.value_or(SourceSpec()).timeout,
              [this](const Pick& pick, const SharedReading& reading) { on_pick(pick, reading); }),
      caller_(context.evaluator, reads_clock(origin, others_)),
      again_(context.loop, [this] {
          inputs_.clock_time = reads_clock(origin_) ? Instant::clock::now() : inputs_.clock_time;
          dirty_ = is_due_ = true;
          context_.on_progress();
      }) {
    for (const std::optional<Expression>& expression : {origin.each, origin.jq}) {
        for (const std::size_t used : expression.value_or(Expression()).uses) {
            inputs_.variables[used] = {.for_value = true,
                                       .is_line = context.variables[used].is_stream};
        }
    }
    if (!origin.source && inputs_.variables.empty()) {
        inputs_.clock_time = Instant::clock::now();
    }
    for (const Expression* expression : others_) {
        for (const std::size_t used : expression->uses) {
            inputs_.variables.try_emplace(used);
        }
    }
    kept_ = inputs_;
    sees_login_ = has_login_behind();
}

void Feed::take(const SharedReading& reading) {
    const Filter& filter = origin_.filter;
    const bool is_line = origin_.is_streamed();
    if (is_line && reading->time() < lines_from_) {
        return;
    }
    const bool joins = is_line && origin_.source->kind != SourceSpec::Kind::mqtt &&
                       (filter.has_pointer() ||
                        (filter.gives_json && filter.is_empty() && json_lines_.is_part(reading)));
    if (const SharedReading whole = joins ? json_lines_.take(reading) : reading) {
        // Most readings of a machine are the same as the last.
        if (!is_line && !picker_.busy() && inputs_.reading &&
            inputs_.pick.outcome == Outcome::found && inputs_.reading->bytes() == whole->bytes()) {
            on_pick(Pick(inputs_.pick), whole);
        } else {
            picker_.pick(whole, is_line);
        }
    }
}

void Feed::lose() {
    picker_.drop_all();
    json_lines_ = {};
    inputs_.pick = {Outcome::missing};
    inputs_.reading.reset();
    inputs_.own_time = Instant::clock::now();
    dirty_ = true;
}

void Feed::continue_from(const Feed& earlier) {
    const Inputs& old = earlier.kept_;
    if (origin_.is_streamed() && origin_.source != earlier.origin_.source) {
        return; // It has been started anew.
    }
    for (auto& [index, used] : inputs_.variables) {
        for (const auto& [old_index, old_used] : old.variables) {
            if (used.is_line && old_used.is_line &&
                context_.screen.sources[index].identity ==
                    earlier.context_.screen.sources[old_index].identity) {
                used = old_used;
            }
        }
    }
    kept_ = inputs_;
    // If it was at work, the newest line has not had its turn.
    lines_from_ = earlier.busy() ? old.time() + 1ns : Instant::clock::now();
    if (origin_.is_streamed() && old.reading) {
        picker_.pick(old.reading, true);
    }
}

void Feed::on_pick(const Pick& pick, const SharedReading& reading) {
    if (pick.outcome != Outcome::absent || !origin_.is_streamed()) {
        if (reading) {
            inputs_.pick = pick;
            inputs_.reading = reading;
            inputs_.own_time = reading->time();
            dirty_ = true;
        }
    } else if (origin_.filter.has_pointer() && trim(reading->bytes()).empty()) {
        lose(); // An empty line is how MQTT takes a value back.
    } else {
        pass_over(pick.text);
    }
    context_.on_progress();
}

void Feed::pass_over(const std::string& cause) {
    passed_over_ += passed_over_ < INT_MAX ? 1 : 0;
    passed_over_for_ = discreet(cause);
    context_.on_passed_over(*this, cause);
}

void Feed::watch_variables() {
    // A stream may be silent for ever, so nothing waits for its first line.
    pending_ = origin_.source && !origin_.is_streamed() && inputs_.own_time == Instant();
    for (auto& [index, used] : inputs_.variables) {
        const Variable& variable = context_.variables[index];
        const bool is_new = std::exchange(seen_[index], variable.time) != variable.time ||
                            (!used.is_line && used.json != variable.json);
        if (is_new && !(used.is_line && variable.time < lines_from_)) {
            used.json = variable.json;
            used.time = variable.time;
            dirty_ = true;
        }
        pending_ = pending_ || variable.pending;
    }
}

void Feed::settle() {
    watch_variables();
    // A line must not wait, or the next would replace it.
    const bool has_lines = inputs_.has_lines(origin_);
    if (!dirty_ || (pending_ && !(origin_.is_streamed() && inputs_.own_time > kept_.own_time))) {
        return;
    }
    dirty_ = false;
    if (!std::exchange(is_due_, false) && settled_ && !has_lines && !caller_.busy() &&
        !counts_readings() && inputs_.repeat(kept_)) {
        return;
    }
    if (!has_lines) {
        waiting_.clear();
    }
    waiting_.push(inputs_);
    work();
}

void Feed::work() {
    while (!caller_.busy() && !waiting_.empty()) {
        const Task task = waiting_.pop();
        std::optional<jq::Job> job = task.task.job_for(origin_, others_);
        if (!job) {
            finish(task, std::nullopt);
            continue;
        }
        job->most_items = most_items_;
        if (std::optional<jq::Reply> reply = caller_.known_reply(*job)) {
            finish(task, std::move(reply));
        } else {
            caller_.run(*job, [this, task](jq::Reply given) { on_reply(task, std::move(given)); });
        }
    }
}

void Feed::on_reply(const Task& task, jq::Reply reply) {
    if (reply.stopped) {
        again_.at(caller_.paused_until());
    } else if (reads_clock(origin_, others_)) {
        const auto every = context_.screen.every;
        again_.after(every - std::chrono::system_clock::now().time_since_epoch() % every);
    }
    finish(task, std::move(reply));
    // Those that wait for this result go first, or a busy stream would keep them waiting for ever.
    context_.on_progress();
    if (!caller_.busy() && !waiting_.empty()) {
        work();
        context_.on_progress();
    }
}

/// As with select(). After a gap that is not known: a line that was dropped may have been for it.
bool Feed::is_for_another(const Task& task, const std::optional<jq::Reply>& reply) const {
    if (!origin_.jq || origin_.each || !task.task.has_lines(origin_) || task.after_gap ||
        reply->failure || (settled_ && task.task.time() == kept_.time())) {
        return false;
    }
    const auto answer = reply->items.front().find(origin_.jq->id);
    return answer != reply->items.front().end() && answer->second.json.empty() &&
           !answer->second.error;
}

void Feed::finish(const Task& task, std::optional<jq::Reply> reply) {
    if (!is_for_another(task, reply)) {
        settled_ = true;
        kept_ = task.task;
        on_result({task.task, std::move(reply)});
        return;
    }
    settled_ = true;
    // Its other expressions go on with the last line that was for it.
    if (inputs_.time() == task.task.time()) {
        inputs_.take_lines_of(kept_, origin_);
        dirty_ = dirty_ || (!others_.empty() && inputs_.time() != task.task.time());
    }
    if (origin_.is_streamed()) {
        pass_over(fmt::format("jq gives nothing for {}", excerpt(*task.task.pick.json)));
    }
}

Pick Feed::pick_of(const Result& result, const jq::Item& item, const Filter& form) const {
    const Pick& own = result.inputs.pick;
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
        const auto used = inputs_.variables.find(i);
        if (!absence.empty() && (origin_.source == source.spec() ||
                                 (used != inputs_.variables.end() && used->second.for_value))) {
            return fmt::format("${} has no value: {}", source.name, absence);
        }
    }
    return {};
}

void Feed::note(const std::string& cause) {
    trouble_ = discreet(cause);
    if (spells_.note(!cause.empty(), Instant::clock::now())) {
        report(cause);
    }
}

bool Feed::has_login_behind() const {
    std::vector<std::size_t> used = context_.screen.inputs_of(origin_);
    for (const auto& [index, use] : inputs_.variables) {
        used.push_back(index);
    }
    return origin_.is_login ||
           std::ranges::any_of(context_.screen.behind(used), &NamedSource::is_login);
}

std::string_view Feed::discreet(std::string_view cause) const {
    return sees_login_ && !cause.empty()
               ? "it finds no value; the details are left out, as they could quote a login"
               : cause;
}

void Feed::report_failure(std::string_view cause) const {
    const bool has_name = origin_.source && origin_.source->kind != SourceSpec::Kind::fixed;
    const std::string name = has_name ? origin_.source->name() : "";
    const bool named = !has_name || (name.starts_with('/') && cause.find(name) != cause.npos);
    std::string line = fmt::format("{}: {}{}", origin_.place, named ? "" : name + ": ", cause);
    substitute(line, "\n", " ");
    context_.log(line);
}

} // namespace ssd1327::screen
