// SPDX-License-Identifier: MIT
#include "sim/violation_log.h"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

namespace ssd1327::sim {

void ViolationLog::advance(Instant at) {
    now_ = std::max(now_, at);
}

void ViolationLog::report(std::string_view rule, std::string_view what) {
    std::string text = fmt::format("{}: {}", rule, what);
    if (const auto seen = std::ranges::find(entries_, text, &Entry::text); seen != entries_.end()) {
        ++seen->times;
    } else if (entries_.size() < max_entries) {
        entries_.push_back({now_, std::move(text), 1});
    } else {
        ++dropped_;
    }
}

std::vector<std::string> ViolationLog::lines() const {
    std::vector<std::string> lines;
    for (const Entry& entry : entries_) {
        lines.push_back(fmt::format("{}: {}", seconds_text(entry.first), entry.text));
        if (entry.times > 1) {
            lines.back() += fmt::format(" ({} times)", entry.times);
        }
    }
    if (dropped_ > 0) {
        lines.push_back(fmt::format("and {} more", dropped_));
    }
    return lines;
}

void ViolationLog::clear() {
    entries_.clear();
    dropped_ = 0;
}

std::string seconds_text(Instant at) {
    const auto microseconds = at.time_since_epoch().count() / 1000;
    return fmt::format("{}.{:06} s", microseconds / 1'000'000, microseconds % 1'000'000);
}

} // namespace ssd1327::sim
