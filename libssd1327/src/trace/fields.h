// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace ssd1327 {

/// A line of a trace that cannot be read. what() says why, and leaves the line's number out.
class DamagedLine : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Reads the space-separated fields of a line from the left. Throws DamagedLine, with `what` as the
/// field's name.
class TraceFields {
public:
    explicit TraceFields(std::string_view line);

    bool empty() const { return rest_.empty(); }

    /// Empty at the end of the line.
    std::string_view word();

    /// From 0 to `max`.
    std::int64_t decimal(std::string_view what, std::int64_t max);
    int hex(std::string_view what, int max);

    /// None at the end of the line.
    std::vector<std::uint8_t> bytes();

    /// All that is left, as printable_text().
    std::string text();

    void expect_end() const;

private:
    std::int64_t number(std::string_view what, std::int64_t max, int base);

    std::string_view rest_;
};

/// Two lower-case digits per byte.
std::string hex_text(std::span<const std::uint8_t> bytes);

/// Cut to `limit` characters, with '?' for anything except printable ASCII. A trace is untrusted
/// input, and text quoted from it goes to a terminal.
std::string printable_text(std::string_view text, std::size_t limit = 24);

} // namespace ssd1327
