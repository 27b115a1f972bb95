// SPDX-License-Identifier: MIT
#include "values/inputs.h"

#include <algorithm>

namespace ssd1327::screen {

Instant Inputs::time() const {
    Instant newest = std::max(own_time, clock_time);
    for (const auto& [index, used] : variables) {
        newest = used.for_value ? std::max(newest, used.time) : newest;
    }
    return newest;
}

bool Inputs::has_lines(const Origin& origin) const {
    return origin.is_streamed() ||
           std::ranges::any_of(variables, [](const auto& each) { return each.second.is_line; });
}

bool Inputs::lack_any(const Origin& origin) const {
    return (origin.source && pick.outcome != Pick::Outcome::found) ||
           std::ranges::any_of(variables, [](const auto& each) { return !each.second.json; });
}

bool Inputs::repeat(const Inputs& earlier) const {
    // What is missing may be so for another cause now.
    const auto is_same = [](const auto& a, const auto& b) {
        return a.second.json && a.second.json == b.second.json;
    };
    return (reading ? earlier.reading && reading->bytes() == earlier.reading->bytes()
                    : own_time == earlier.own_time) &&
           std::ranges::equal(variables, earlier.variables, is_same);
}

void Inputs::take_lines_of(const Inputs& earlier, const Origin& origin) {
    if (origin.is_streamed()) {
        pick = earlier.pick;
        reading = earlier.reading;
        own_time = earlier.own_time;
    }
    for (auto& [index, used] : variables) {
        used = used.is_line ? earlier.variables.at(index) : used;
    }
}

std::optional<jq::Job> Inputs::job_for(const Origin& origin,
                                       const std::vector<const Expression*>& others) const {
    jq::Job job{.input = pick.json};
    for (const auto& [index, used] : variables) {
        job.variables[index] = used.json;
    }
    const bool has_input = !origin.source || pick.outcome == Pick::Outcome::found;
    const auto has_variables = [&](const Expression& expression) {
        return std::ranges::all_of(
            expression.uses, [&](std::size_t used) { return job.variables[used] != nullptr; });
    };
    if (origin.each) {
        if (!has_input || !has_variables(*origin.each)) {
            return std::nullopt;
        }
        job.each = origin.each->id;
    }
    if (origin.jq && has_input && has_variables(*origin.jq)) {
        job.asks.push_back(origin.jq->id);
    }
    for (const Expression* other : others) {
        if (other->is_condition || (has_variables(*other) && (has_input || !other->uses.empty()))) {
            job.asks.push_back(other->id);
        }
    }
    return job;
}

} // namespace ssd1327::screen
