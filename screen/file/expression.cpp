// SPDX-License-Identifier: MIT
#include "file/expression.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>

namespace ssd1327::screen {
namespace {

constexpr std::string_view word_characters =
    "abcdefghijklmnopqrstuvwxyz_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

class Scanner {
public:
    explicit Scanner(std::string_view program) : rest_(program) {}

    Outline scan() {
        while (!rest_.empty()) {
            if (scopes_.back().end == '"') {
                step_in_string();
            } else {
                step();
            }
        }
        if (scopes_.size() > 1) {
            throw std::invalid_argument(fmt::format("a closing {} is missing", scopes_.back().end));
        }
        return std::move(outline_);
    }

private:
    /// What is between a pair of brackets or quotes.
    struct Scope {
        char end = '\0';
        std::vector<std::string_view> defined;
    };

    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    std::string_view take_word() { return take(rest_.find_first_not_of(word_characters)); }

    void step_in_string() {
        const std::string_view token = take(rest_.front() == '\\' ? 2 : 1);
        if (token == "\\(") {
            scopes_.push_back({')'});
        } else if (token == "\"") {
            scopes_.pop_back();
        }
    }

    void step() {
        constexpr std::string_view openers = "([{\"";
        constexpr std::string_view closers = ")]}\"";
        if (const std::string_view word = take_word(); !word.empty()) {
            on_word(word);
            return;
        }
        const char sign = take(1).front();
        if (pattern_ == scopes_.size() && pattern_ends_.find(sign) != std::string_view::npos) {
            pattern_ = 0;
        }
        if (const std::size_t pair = openers.find(sign); pair != std::string_view::npos) {
            scopes_.push_back({closers[pair]});
        } else if (closers.find(sign) != std::string_view::npos) {
            close(sign);
        } else if (sign == '$') {
            on_variable(take_word());
        } else if (sign == '.') {
            take_word();
        } else if (sign == '#') {
            take(rest_.find('\n'));
        } else if (sign == '\'') {
            throw std::invalid_argument(
                R"(jq has its texts in double quotes, as in '$job.state == "on"')");
        } else if (sign == '&' || (sign == '|' && rest_.starts_with('|')) ||
                   (sign == '!' && !rest_.starts_with('='))) {
            throw std::invalid_argument("in jq, write `a and b`, `a or b` and `a | not`");
        } else if (std::string_view("=!<>|+-*/%").find(sign) != std::string_view::npos &&
                   rest_.starts_with('=')) {
            take(1);
        } else if (sign == '=' && scopes_.size() == 1) {
            outline_.assigns = true;
        }
    }

    void close(char sign) {
        if (scopes_.back().end != sign) {
            throw std::invalid_argument(fmt::format("there is a {} that closes nothing", sign));
        }
        scopes_.pop_back();
        pattern_ = pattern_ > scopes_.size() ? 0 : pattern_;
    }

    void on_word(std::string_view word) {
        outline_.reads_clock = outline_.reads_clock || word == "now";
        const bool is_key = rest_.starts_with(':');
        if (!is_key && (word == "as" || word == "label" || word == "def")) {
            pattern_ = scopes_.size();
            pattern_ends_ = word == "def" ? ":" : "|(";
        }
    }

    void on_variable(std::string_view name) {
        if (pattern_ > 0) {
            scopes_[pattern_ - 1].defined.push_back(name);
            return;
        }
        const bool defined = std::ranges::any_of(scopes_, [&](const Scope& scope) {
            return std::ranges::count(scope.defined, name) > 0;
        });
        if (!defined && name != "__loc__" && std::ranges::count(outline_.variables, name) == 0) {
            outline_.variables.emplace_back(name);
        }
    }

    std::string_view rest_;
    std::vector<Scope> scopes_{1};
    std::size_t pattern_ = 0; ///< While variables are being defined, the depth that they are for.
    std::string_view pattern_ends_;
    Outline outline_;
};

} // namespace

Outline outline_of_program(std::string_view program) {
    if (program.find('\0') != std::string_view::npos) {
        throw std::invalid_argument(R"(it has a NUL character; jq writes that as "\u0000")");
    }
    return Scanner(program).scan();
}

bool is_variable_name(std::string_view name) {
    constexpr auto keywords = std::to_array<std::string_view>(
        {"__loc__", "and", "as", "break", "catch", "def", "elif", "else", "end", "foreach", "if",
         "import", "include", "label", "module", "or", "reduce", "then", "try"});
    constexpr std::string_view others = word_characters.substr(0, word_characters.find('A'));
    constexpr std::string_view firsts = others.substr(0, others.find('0'));
    return name.find_first_of(firsts) == 0 &&
           name.find_first_not_of(others) == std::string_view::npos &&
           std::ranges::count(keywords, name) == 0;
}

} // namespace ssd1327::screen
