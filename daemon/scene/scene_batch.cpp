// SPDX-License-Identifier: MIT
#include <algorithm>

#include "base/call_error.h"
#include "scene/scene.h"

namespace ssd1327d {

/// Work is known only once it is done, so a call that may be long is let in only early in a batch.
void SceneModel::check_work(std::size_t input_bytes) const {
    constexpr std::int64_t worst_work_a_byte = 12;
    constexpr std::int64_t early = limits::batch_work / 8;
    const auto bytes = static_cast<std::int64_t>(std::min(input_bytes, limits::text_bytes));
    if (in_batch_ && work() > std::max(limits::batch_work - worst_work_a_byte * bytes, early)) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "this would be more work than one batch may take; split it here");
    }
}

void SceneModel::batch(const std::function<bool()>& more, const std::function<void()>& call) {
    Content before = content_;
    const auto undo = [&] {
        in_batch_ = false;
        content_ = std::move(before);
        known_deadline_.reset();
    };
    start_tally();
    in_batch_ = true;
    std::size_t number = 1;
    try {
        for (; more(); ++number) {
            if (number > limits::batch_calls) {
                throw CallError(CallError::Kind::limit_exceeded,
                                "the limit is {} calls in a batch; split it", limits::batch_calls);
            }
            check_work(0);
            call();
        }
    } catch (const CallError& error) {
        undo();
        throw CallError(error.kind(), "call {}: {}", number, error.what());
    } catch (...) {
        undo();
        throw;
    }
    in_batch_ = false;
}

} // namespace ssd1327d
