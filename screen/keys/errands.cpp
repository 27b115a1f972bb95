// SPDX-License-Identifier: MIT
#include "keys/errands.h"

#include <fmt/core.h>

#include "common/program/messages.h"
#include "common/text/text.h"

namespace ssd1327::screen {
namespace {

bool is_script(const SourceSpec& spec) {
    return spec.words.size() == 3 && spec.words[0] == "sh" && spec.words[1] == "-c";
}

/// As a shell would need it.
std::string as_word(const std::string& word) {
    if (!word.empty() && word.find_first_of(" \t\n\"'`$\\|&;<>()[]{}*?!#~") == word.npos) {
        return word;
    }
    std::string quoted = "'";
    for (const char c : word) {
        quoted += c == '\'' ? std::string(R"('\'')") : std::string(1, c);
    }
    return quoted + '\'';
}

std::string line_for(const Errands::Order& order) {
    std::string line;
    for (const auto& [name, value] : order.variables) {
        line += fmt::format("{}={} ", name, as_word(value));
    }
    const SourceSpec& spec = order.errand.spec;
    if (is_script(spec)) {
        return line + spec.words.back();
    }
    for (const std::string& word : spec.words) {
        line += as_word(word) + ' ';
    }
    // The path may hold a token.
    return spec.kind == SourceSpec::Kind::url ? line + "at " + order.errand.place
                                              : std::string(trim(line));
}

} // namespace

std::string title_of(const ErrandSpec& errand) {
    const SourceSpec& spec = errand.spec;
    std::string_view name = trim(is_script(spec) ? spec.words.back() : spec.name());
    name = name.substr(0, name.find_first_of(" \t\n;"));
    return std::string(name.substr(name.rfind('/') + 1));
}

void Errands::start(Order order) {
    constexpr std::size_t most_waiting = 32;
    if (pretend_) {
        pretend_(line_for(order));
        if (order.on_end) {
            order.on_end(true);
        }
        return;
    }
    const std::string name = order.queue;
    Queue& queue = queues_[name];
    const bool idle = queue.orders.empty();
    const bool young = Instant::clock::now() - queue.started < std::chrono::milliseconds(500);
    if (order.replaces && !idle) {
        queue.orders.resize(1);
    }
    if (idle || order.replaces || (young && queue.orders.size() <= most_waiting)) {
        queue.orders.push_back(std::move(order));
    }
    if (idle) {
        run_first(name);
    }
}

void Errands::run_first(const std::string& name) {
    Queue& queue = queues_.at(name);
    const Order& order = queue.orders.front();
    queue.started = Instant::clock::now();
    queue.running.emplace(network_, order.errand.spec, order.variables,
                          [this, name](const std::string& failure) { finish(name, failure); });
}

void Errands::finish(const std::string& name, const std::string& failure) {
    Queue& queue = queues_.at(name);
    const Order order = std::move(queue.orders.front());
    // The panel is small, and a program's own message says more than its status.
    const std::string brief =
        queue.running->last_error().empty() ? failure : queue.running->last_error();
    queue.orders.pop_front();
    if (queue.orders.empty() || (!failure.empty() && !queue.orders.front().replaces)) {
        queues_.erase(order.queue);
    } else {
        run_first(order.queue);
    }
    if (order.on_end) {
        order.on_end(failure.empty());
    }
    if (!failure.empty()) {
        complain(fmt::format("{}: {}: {}", order.errand.place, order.title, failure));
        on_failure_(order.title, brief);
    }
}

} // namespace ssd1327::screen
