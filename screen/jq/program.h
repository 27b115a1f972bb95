// SPDX-License-Identifier: MIT
#pragma once

extern "C" {
#include <jq.h>
}

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace ssd1327::screen::jq {

/// Owns a value of libjq.
class Value {
public:
    explicit Value(jv value = jv_null()) : value_(value) {}
    Value(const Value& other) : value_(other.copy()) {}
    Value& operator=(Value other) noexcept {
        std::swap(value_, other.value_);
        return *this;
    }
    ~Value() { jv_free(value_); }

    /// Null if it is not JSON.
    static Value parse(std::string_view json);

    /// For the functions of libjq, which use up what they are given.
    jv copy() const { return jv_copy(value_); }
    jv_kind kind() const { return jv_get_kind(value_); }
    std::string json() const;
    /// A string as it is, and anything else as JSON.
    std::string text() const;

private:
    jv value_;
};

/// All expressions of a screen as one program, since jq 1.6 takes long over each that it compiles.
class Program {
public:
    /// The expressions must have matching brackets.
    Program(std::span<const std::string> names, std::span<const std::string> expressions);
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;
    ~Program() { jq_teardown(&state_); }

    /// Why jq has refused it. If so, it cannot be run.
    const std::optional<std::string>& refusal() const { return refusal_; }

    struct Results {
        std::vector<Value> values;
        std::optional<std::string> error;
    };
    /// `variables` is a list in the order of the names. It stops after `most` results.
    Results run(std::size_t expression, const Value& variables, const Value& input,
                std::size_t most);

private:
    jq_state* state_ = jq_init();
    std::optional<std::string> refusal_;
};

/// The first of these that jq refuses, with the cause and the likely fix.
std::pair<std::size_t, std::string> find_mistake(std::span<const std::string> names,
                                                 std::span<const std::string> expressions);

} // namespace ssd1327::screen::jq
