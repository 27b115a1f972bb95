// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <chrono>
#include <initializer_list>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ssd1327::ctl {

using Words = std::vector<std::string>;

/// What was given for a verb's parameters, by their names. A value that cannot be read throws a
/// usage Failure that names the parameter. A getter's `fallback` is for when none was given.
class Arguments {
public:
    struct Range {
        int least = std::numeric_limits<int>::min();
        int most = std::numeric_limits<int>::max();
    };

    void add(std::string_view name, std::string value, bool forwarded = false);

    bool has(std::string_view name) const { return values_.contains(name); }
    bool flag(std::string_view name) const;
    std::string text(std::string_view name, std::string_view fallback = {}) const;
    /// Decimal, or hexadecimal after "0x".
    int integer(std::string_view name, int fallback = 0) const;
    int integer(std::string_view name, int fallback, Range range) const;
    /// With a decimal point or a decimal comma.
    double number(std::string_view name, double fallback, double least, double most) const;
    /// With a unit, as in "5s"; a number alone counts in `bare`.
    std::chrono::milliseconds duration(
        std::string_view name, std::chrono::milliseconds fallback,
        std::chrono::milliseconds bare = std::chrono::milliseconds(1)) const;
    /// One of `choices`, in any letter case. The first is the fallback.
    std::string_view choice(std::string_view name,
                            std::initializer_list<std::string_view> choices) const;

    /// All values of a repeated operand.
    Words words(std::string_view name) const;
    /// The same, read as integers. Commas and spaces also separate them.
    std::vector<int> integers(std::string_view name) const;

    /// From the operands X, Y, WIDTH and HEIGHT.
    ssd1327::client::Area area() const;

    /// The forwarded options: "--timeout-ms 5" gives timeout_ms=5. The daemon checks them.
    const ssd1327::client::Options& forwarded() const { return forwarded_; }

    /// Whether "--" was given, so that "-" is text, not standard input.
    bool literal = false;

private:
    std::map<std::string, Words, std::less<>> values_;
    ssd1327::client::Options forwarded_;
};

} // namespace ssd1327::ctl
