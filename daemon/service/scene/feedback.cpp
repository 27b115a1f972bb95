// SPDX-License-Identifier: MIT
#include "service/scene/feedback.h"

namespace ssd1327d {

void FeedbackStore::collect(const Call& call) {
    // Most callers never ask, and one that does asks at once.
    constexpr std::size_t most_connections = 32;
    Feedback feedback = scene_.take_feedback();
    if (feedback.changed.empty() && feedback.warnings.all().empty()) {
        return;
    }
    const std::string_view connection = sender_of(call.message);
    if (const auto entry = std::ranges::find(entries_, connection, &Entry::connection);
        entry != entries_.end()) {
        entry->feedback.add(feedback);
        return;
    }
    if (entries_.size() == most_connections) {
        entries_.pop_front();
    }
    entries_.push_back({std::string(connection), std::move(feedback)});
}

std::vector<Member> FeedbackStore::with_member(std::vector<Member> members) {
    members.push_back(method("TakeWarnings", "warnings", [this](Call& call) {
        const std::string_view connection = sender_of(call.message);
        std::vector<std::string> warnings;
        if (const auto entry = std::ranges::find(entries_, connection, &Entry::connection);
            entry != entries_.end()) {
            warnings = scene_.explain(entry->feedback);
            entries_.erase(entry);
        }
        return warnings;
    }));
    return members;
}

} // namespace ssd1327d
