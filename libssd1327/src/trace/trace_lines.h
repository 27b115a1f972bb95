// SPDX-License-Identifier: MIT
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

namespace ssd1327 {

/// Reads the lines of a trace, which an editor or a mail program may have changed. Skips a
/// byte-order mark, line ends of any kind, blank lines and comments.
class TraceLines {
public:
    /// Longer than the largest I2C call that Linux takes.
    static constexpr std::size_t max_length = 1 << 20;

    /// Starts at the first line. Throws Error if the text is UTF-16 or compressed.
    explicit TraceLines(std::istream& text);

    bool at_end() const { return line().empty(); }
    std::string_view line() const;
    std::uint64_t number() const { return number_; }

    /// Whether the line has its line end, which a killed writer's last one may lack.
    bool complete() const { return complete_; }

    /// Whether line() is only the first max_length characters.
    bool too_long() const { return line_.size() >= max_length; }

    void next();

private:
    /// Returns whether there was anything to read.
    bool read_line();

    std::streambuf& text_;
    std::string line_;
    std::uint64_t number_ = 0;
    bool complete_ = true;
};

} // namespace ssd1327
