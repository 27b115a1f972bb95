// SPDX-License-Identifier: MIT
// ssd1327-jq runs the expressions of one screen. libjq cannot be interrupted, and aborts when
// memory runs out, so it gets a process of its own, which ends itself at a limit.
#include <malloc.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>

#include "jq/program.h"
#include "jq/protocol.h"

namespace ssd1327::screen::jq {
namespace {

constexpr std::size_t most_results = 10'000;
constexpr std::size_t most_bytes = 4 << 20; ///< Of the results of one job.

/// Only the time zone stays. jq would load ~/.jq, and looks for the home folder if none is named.
void forget_environment() {
    const char* given = std::getenv("TZ");
    const auto zone = given != nullptr ? std::optional<std::string>(given) : std::nullopt;
    clearenv();
    setenv("HOME", "/nonexistent", 1);
    if (zone) {
        setenv("TZ", zone->c_str(), 1);
    }
}

void limit_memory() {
    // On top of what is mapped already, which is terabytes under a sanitizer.
    unsigned long pages = 0;
    std::ifstream sizes("/proc/self/statm");
    for (int field = 0; field < 6; ++field) { // The sixth is its data.
        sizes >> pages;
    }
    const rlim_t bytes = static_cast<rlim_t>(pages) * getpagesize() + most_memory;
    const rlimit data{bytes, bytes};
    const rlimit no_core{0, 0};
    // Not setrlimit(), which the service's filter of system calls may refuse.
    prlimit(0, RLIMIT_DATA, &data, nullptr);
    prlimit(0, RLIMIT_CORE, &no_core, nullptr);
    std::set_new_handler([] { _exit(out_of_memory); });
}

void limit_time(std::chrono::seconds time) {
    const itimerval limit{.it_value = {.tv_sec = static_cast<time_t>(time.count())}};
    setitimer(ITIMER_PROF, &limit, nullptr);
}

class Server {
public:
    void serve() {
        std::string bytes;
        std::array<char, 16384> block;
        for (ssize_t count = 0; (count = read(STDIN_FILENO, block.data(), block.size())) > 0;) {
            std::string_view rest = bytes.append(block.data(), count);
            while (const std::optional<Message> message = take(rest)) {
                handle(*message);
            }
            bytes.erase(0, bytes.size() - rest.size());
        }
    }

private:
    void handle(const Message& message) {
        switch (message.tag) {
        case Tag::name:
            names_.emplace_back(message.text);
            break;
        case Tag::expression:
            expressions_.emplace_back(message.text);
            break;
        case Tag::compile:
            compile();
            break;
        case Tag::variable:
            // Not parsed yet, so that the runner need not wait to write the rest of the job.
            new_variables_.emplace_back(static_cast<int>(message.number), message.text);
            break;
        case Tag::each:
            each_ = message.number;
            break;
        case Tag::ask:
            asked_.push_back(message.number);
            break;
        default:
            run(message.text, message.number);
        }
    }

    void compile() {
        if (program_.emplace(names_, expressions_).refusal()) {
            const auto [index, cause] = find_mistake(names_, expressions_);
            append(answer_, {Tag::mistake, index, cause});
        } else {
            append(answer_, {Tag::ready});
        }
        malloc_trim(0); // Compiling takes several times the memory that running does.
        send();
    }

    void run(std::string_view input, std::size_t most_items) {
        limit_time(most_time);
        for (const auto& [index, json] : std::exchange(new_variables_, {})) {
            variables_ = Value(jv_array_set(variables_.copy(), index, Value::parse(json).copy()));
        }
        Program::Results items{{Value::parse(input)}};
        if (each_) {
            items = program_->run(*each_, variables_, items.values.front(), most_items + 1);
        }
        if (items.error) {
            append(answer_, {Tag::error, *each_, *items.error});
            items.values.clear();
        }
        for (std::size_t i = 0; i < std::min(items.values.size(), most_items); ++i) {
            append(answer_, {Tag::item});
            for (const std::size_t expression : asked_) {
                ask(expression, items.values[i]);
            }
        }
        append(answer_, {Tag::done, items.values.size() > most_items ? 1U : 0U});
        limit_time({});
        each_.reset();
        asked_.clear();
        send();
    }

    void ask(std::size_t expression, const Value& item) {
        const auto [values, error] = program_->run(expression, variables_, item, most_results + 1);
        std::string json;
        for (const Value& value : values) {
            json += (json.empty() ? "" : ",") + value.json();
        }
        if (error || values.size() > most_results || answer_.size() + json.size() > most_bytes) {
            append(answer_, {Tag::error, expression, error.value_or("it gives too much to show")});
            return;
        }
        const bool truthy = std::ranges::any_of(values, [](const Value& value) {
            return value.kind() != JV_KIND_NULL && value.kind() != JV_KIND_FALSE;
        });
        append(answer_, {truthy ? Tag::truthy : Tag::falsy, expression,
                         values.size() > 1 ? '[' + json + ']' : json});
    }

    void send() {
        const std::string bytes = std::exchange(answer_, {});
        for (std::string_view rest = bytes; !rest.empty();) {
            const ssize_t count = write(STDIN_FILENO, rest.data(), rest.size());
            if (count <= 0) {
                _exit(EXIT_FAILURE);
            }
            rest.remove_prefix(count);
        }
    }

    std::vector<std::string> names_;
    std::vector<std::string> expressions_;
    std::optional<Program> program_;
    Value variables_{jv_array()};

    std::vector<std::pair<int, std::string>> new_variables_;
    std::optional<std::size_t> each_;
    std::vector<std::size_t> asked_;
    std::string answer_;
};

} // namespace
} // namespace ssd1327::screen::jq

int main() {
    using namespace ssd1327::screen::jq;
    forget_environment();
    limit_memory();
    std::signal(SIGPROF, [](int) { _exit(out_of_time); });
    Server().serve();
}
