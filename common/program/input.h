// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "common/os/unique_fd.h"
#include "common/text/text_file.h"

namespace ssd1327 {

/// Buffered reading from a file or a pipe. Every method throws Failure if reading fails.
class Input {
public:
    /// "-" is standard input, which must not be a terminal unless `typed` allows it.
    explicit Input(const std::string& path, bool typed = false);
    Input(UniqueFd fd, std::string name);

    /// For messages: the path, or "standard input".
    const std::string& name() const { return name_; }
    int fd() const { return fd_.get(); }
    bool is_regular_file() const;

    /// Whether reading would return within this time.
    bool ready(std::chrono::milliseconds time) const;

    /// Waits for `least` bytes, and returns all that have come; fewer only at the end.
    std::string_view peek(std::size_t least = 1);
    /// Drops bytes that peek() returned.
    void skip(std::size_t count) { start_ += count; }

    /// Fewer than `count` bytes only at the end.
    std::string read(std::size_t count);
    /// More than `limit` bytes are a Failure.
    std::string read_all(std::size_t limit);
    /// With its newline; nothing at the end. A line over `limit` bytes is a Failure.
    std::optional<std::string> read_line(std::size_t limit);
    /// For a feed: the next line through decode_text(), without its newline; nothing at the end.
    /// Of a longer line than `limit` bytes, the rest is dropped.
    std::optional<std::string> read_text_line(std::size_t limit);

private:
    UniqueFd fd_;
    std::string name_;
    std::string buffer_;
    std::size_t start_ = 0;
    bool first_line_ = true;
};

/// All of the input through decode_text().
std::string read_text(Input& input);

} // namespace ssd1327
