// SPDX-License-Identifier: MIT
#include "jq/program.h"

#include <unistd.h>

#include <algorithm>

#include "common/text/spelling.h"
#include "common/text/text.h"
#include "jq/protocol.h"

namespace ssd1327::screen::jq {
namespace {

/// Hides all functions that reach outside the program. `import` can only be at its very start.
constexpr const char* prelude = R"jq(
def _barred($name): error($name + " is not allowed: an expression sees only its screen's sources");
def env: _barred("env"); def input: _barred("input"); def inputs: _barred("inputs");
def modulemeta: _barred("modulemeta"); def halt: _barred("halt");
def halt_error: _barred("halt_error"); def halt_error($status): halt_error; def stderr: .;
)jq";

/// Its input is [the number of an expression, the variables, the input of that expression].
std::string text_of(std::span<const std::string> names, std::span<const std::string> expressions) {
    std::string text = prelude;
    if (!names.empty()) {
        text += ".[1] as [" + join(names, [](const auto& name) { return '$' + name; }) + "] | ";
    }
    text += "if false then empty";
    for (std::size_t i = 0; i < expressions.size(); ++i) {
        // A function of its own, since jq limits the length of each. The lines end any comment.
        text += " elif .[0] == " + std::to_string(i) + " then .[2] | def _expression: (\n" +
                expressions[i] + "\n\n); _expression";
    }
    return text + " else empty end";
}

/// jq 1.7 keeps a number as it was written, and 1.6 does not. So 21.0 is 21 with both.
Value with_plain_numbers(const Value& value, int depth = 2) {
    if (value.kind() == JV_KIND_NUMBER) {
        const jv number = value.copy();
        Value plain(jv_number(jv_number_value(number)));
        jv_free(number);
        return plain;
    }
    if (value.kind() != JV_KIND_ARRAY || depth == 0) {
        return value;
    }
    jv list = jv_array();
    for (int i = 0; i < jv_array_length(value.copy()); ++i) {
        list = jv_array_append(
            list, with_plain_numbers(Value(jv_array_get(value.copy(), i)), depth - 1).copy());
    }
    return Value(list);
}

/// jq has only its message to tell which function it does not know.
std::string hint_for(const std::string& refusal, const std::string& program,
                     std::span<const std::string> names) {
    const std::size_t slash = refusal.find('/');
    if (!refusal.ends_with(" is not defined") || slash == std::string::npos) {
        const auto has = [&](const char* words) {
            return refusal.find(words) != std::string::npos;
        };
        return has("unexpected end")   ? "; in jq 1.6 each `if` needs an `else`"
               : has("unexpected ')'") ? "; it ends too early, or a bracket closes too early"
               : program.find(" ? ") != std::string::npos   ? "; write `if a then b else c end`"
               : program.find("not $") != std::string::npos ? "; write `a | not`"
                                                            : "; see `man jq`";
    }
    const std::string word = refusal.substr(0, slash);
    if (program.find('-' + word) != std::string::npos) {
        return R"(; put a key that has a hyphen in quotes, as in $home["living-room"])";
    }
    if (std::ranges::count(names, word) > 0) {
        return "; write $" + word + " for the source";
    }
    std::vector<std::string> functions;
    const std::vector<std::string> listing{R"(builtins[] | split("/")[0])"};
    for (const Value& each : Program({}, listing).run(0, Value(), Value(), 1000).values) {
        functions.push_back(each.text());
    }
    const std::string likely = nearest(functions, word);
    return likely == word   ? "; it takes another number of arguments, with ; between them"
           : likely.empty() ? "; write ." + word + " for a key, $" + word + " for a source, or \"" +
                                  word + "\" for a text"
                            : "; did you mean " + likely + "?";
}

} // namespace

Value Value::parse(std::string_view json) {
    const Value parsed(jv_parse_sized(json.data(), static_cast<int>(json.size())));
    return parsed.kind() != JV_KIND_INVALID ? parsed : Value();
}

std::string Value::json() const {
    return Value(jv_dump_string(with_plain_numbers(*this).copy(), 0)).text();
}

std::string Value::text() const {
    return kind() == JV_KIND_STRING
               ? std::string(jv_string_value(value_), jv_string_length_bytes(copy()))
               : json();
}

Program::Program(std::span<const std::string> names, std::span<const std::string> expressions) {
    const auto on_error = [](void* first, jv message) {
        auto& kept = *static_cast<std::optional<std::string>*>(first);
        kept = kept.value_or(Value(message).text());
    };
    jq_set_error_cb(state_, on_error, &refusal_);
    jq_set_nomem_handler(state_, [](void*) { _exit(out_of_memory); }, nullptr);
    if (jq_compile(state_, text_of(names, expressions).c_str()) != 0) {
        refusal_.reset();
        return;
    }
    // The rest of the message is about a shell, and about lines that the user has not written.
    std::string cause = refusal_.value_or("it cannot be compiled");
    substitute(cause, "jq: error: ", "");
    substitute(cause, " (Unix shell quoting issues?)", "");
    refusal_ = cause.substr(0, std::min(cause.find(" at <top-level>"), cause.find('\n')));
}

Program::Results Program::run(std::size_t expression, const Value& variables, const Value& input,
                              std::size_t most) {
    const jv number = jv_number(static_cast<double>(expression));
    jq_start(state_, JV_ARRAY_3(number, variables.copy(), input.copy()), 0);
    Results results;
    while (results.values.size() < most) {
        const Value next(jq_next(state_));
        if (next.kind() == JV_KIND_INVALID) {
            if (jv_invalid_has_msg(next.copy()) != 0) {
                results.error = excerpt(Value(jv_invalid_get_msg(next.copy())).text(), 200);
            }
            break;
        }
        results.values.push_back(next);
    }
    return results;
}

std::pair<std::size_t, std::string> find_mistake(std::span<const std::string> names,
                                                 std::span<const std::string> expressions) {
    std::size_t first = 0;
    for (std::size_t count = expressions.size(); count > 1;) {
        const std::size_t half = count / 2;
        const bool in_first_half =
            Program(names, expressions.subspan(first, half)).refusal().has_value();
        first += in_first_half ? 0 : half;
        count = in_first_half ? half : count - half;
    }
    const std::optional<std::string> cause =
        Program(names, expressions.subspan(first, 1)).refusal();
    return {first, cause ? *cause + hint_for(*cause, expressions[first], names)
                         : "the expressions are too long together; split the screen in two"};
}

} // namespace ssd1327::screen::jq
