// SPDX-License-Identifier: MIT
#include "cli/script.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "cli/parser.h"
#include "common/text/text.h"

namespace ssd1327::ctl {
namespace {

Failure failure_at(std::size_t line, Status status, std::string_view message) {
    return {status, fmt::format("line {}: {}", line, message)};
}

class Splitter {
public:
    explicit Splitter(std::string_view text) : rest_(text) {}

    std::vector<Command> commands() {
        std::vector<Command> all;
        bool line_is_new = true;
        while (!rest_.empty()) {
            if (accept("\n")) {
                line_is_new = true;
            } else if (rest_.starts_with('#')) {
                rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
            } else if (!accept(" ") && !accept("\t") && !accept("\\\n")) {
                if (std::exchange(line_is_new, false)) {
                    all.push_back({line_});
                }
                all.back().words.push_back(word());
            }
        }
        return all;
    }

private:
    bool next_is_one_of(std::string_view characters) const {
        return !rest_.empty() && characters.find(rest_.front()) != characters.npos;
    }

    char take() {
        const char c = rest_.front();
        rest_.remove_prefix(1);
        line_ += c == '\n' ? 1 : 0;
        return c;
    }

    bool accept(std::string_view start) {
        if (!rest_.starts_with(start)) {
            return false;
        }
        rest_.remove_prefix(start.size());
        line_ += start.ends_with('\n') ? 1 : 0;
        return true;
    }

    std::string word() {
        std::string text;
        while (!rest_.empty() && !next_is_one_of(" \t\n")) {
            if (accept("'")) {
                text += quoted("'", nullptr);
            } else if (accept("\"")) {
                text += quoted("\"", &Splitter::double_quote_escape);
            } else if (accept("$'")) {
                text += quoted("'", &Splitter::c_escape);
            } else if (!accept("\\\n")) {
                text += accept("\\") && rest_.empty() ? '\\' : take();
            }
        }
        return text;
    }

    /// `escape` reads what follows a backslash.
    std::string quoted(std::string_view close, std::string (Splitter::*escape)()) {
        const std::size_t opened = line_;
        std::string text;
        while (!accept(close)) {
            if (rest_.empty()) {
                throw failure_at(opened, Status::usage,
                                 fmt::format("the quote {0} is never closed; write \\{0} for the "
                                             "character itself",
                                             close));
            }
            text += escape != nullptr && accept("\\") ? (this->*escape)() : std::string(1, take());
        }
        return text;
    }

    std::string double_quote_escape() {
        return accept("\n") ? "" : std::string(1, next_is_one_of("\"\\$`") ? take() : '\\');
    }

    /// Handles every escape that bash's printf %q writes.
    std::string c_escape() {
        constexpr std::string_view letters = "abeEfnrtv\\'\"";
        constexpr std::string_view meanings = "\a\b\033\033\f\n\r\t\v\\'\"";
        if (next_is_one_of(letters)) {
            return {meanings[letters.find(take())]};
        }
        const bool hex = rest_.starts_with('x');
        const std::string_view digits = rest_.substr(hex ? 1 : 0, hex ? 2 : 3);
        unsigned code = 0;
        const auto [end, error] =
            std::from_chars(digits.data(), digits.data() + digits.size(), code, hex ? 16 : 8);
        if (error != std::errc{}) {
            return "\\";
        }
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return {static_cast<char>(code)};
    }

    std::string_view rest_;
    std::size_t line_ = 1;
};

void run_command(Context& context, const Verbs& verbs, const Command& command) {
    const std::string name = ssd1327::lowercase(command.words.front());
    const auto verb = std::ranges::find(verbs, name, &Verb::name);
    if (verb == verbs.end()) {
        throw failure_at(command.line, Status::usage,
                         fmt::format("\"{}\" is not a verb for a batch; use one of {}",
                                     command.words.front(), ssd1327::join(verbs, &Verb::name)));
    }
    try {
        verb->run(context, parse_arguments(verb->parameters, std::span(command.words).subspan(1)));
    } catch (const std::exception& error) {
        throw failure_at(command.line, status_of(error), name + ": " + error.what());
    }
}

} // namespace

std::vector<Command> split_script(std::string_view text) {
    return Splitter(text).commands();
}

void run_script(Context& context, const Verbs& verbs, std::string_view text) {
    const std::vector<Command> commands = split_script(text);
    const client::Batch& batch = context.start_batch();
    std::vector<const Command*> origins; // One for each call.
    for (const Command& command : commands) {
        run_command(context, verbs, command);
        origins.resize(batch.calls(), &command);
    }
    try {
        context.panel().apply(batch);
    } catch (const client::Error& error) {
        if (!error.call() || *error.call() >= origins.size()) {
            throw;
        }
        const Command& command = *origins[*error.call()];
        throw failure_at(command.line, status_of(error),
                         command.words.front() + ": " + error.what());
    }
}

} // namespace ssd1327::ctl
