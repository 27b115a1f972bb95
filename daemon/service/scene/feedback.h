// SPDX-License-Identifier: MIT
#pragma once

#include <deque>

#include "scene/scene.h"
#include "service/member.h"

namespace ssd1327d {

/// Keeps what each connection's calls have done, until it asks for its warnings.
class FeedbackStore {
public:
    explicit FeedbackStore(SceneModel& scene) : scene_(scene) {}

    /// Takes the scene's feedback as that of this call.
    void collect(const Call& call);

    /// Adds TakeWarnings.
    std::vector<Member> with_member(std::vector<Member> members);

private:
    struct Entry {
        std::string connection;
        Feedback feedback;
    };

    SceneModel& scene_;
    std::deque<Entry> entries_; ///< Oldest first.
};

} // namespace ssd1327d
