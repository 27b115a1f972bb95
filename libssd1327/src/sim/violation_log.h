// SPDX-License-Identifier: MIT
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "common/os/clock.h"

namespace ssd1327::sim {

/// The time on the wire, and the violations so far.
class ViolationLog {
public:
    static constexpr std::size_t max_entries = 64;

    Instant now() const { return now_; }
    void advance(Instant at);

    /// `rule` is one of those in docs/simulator.md. A repeat only adds to a count.
    void report(std::string_view rule, std::string_view what);

    std::vector<std::string> lines() const;
    void clear();

private:
    struct Entry {
        Instant first;
        std::string text;
        std::uint64_t times;
    };

    Instant now_{};
    std::vector<Entry> entries_;
    std::uint64_t dropped_ = 0;
};

/// "12.000345 s".
std::string seconds_text(Instant at);

} // namespace ssd1327::sim
