// SPDX-License-Identifier: MIT
#include "scene/work.h"

#include "base/call_error.h"
#include "scene/limits.h"

namespace ssd1327d::work {

void Meter::admit(std::size_t input_bytes) const {
    constexpr Units worst_for_a_byte = 12;
    constexpr Units early = batch_limit / 8;
    const auto bytes = static_cast<Count>(std::min(input_bytes, limits::text_bytes));
    if (limited_ && total_ > std::max(batch_limit - worst_for_a_byte * bytes, early)) {
        throw CallError(CallError::Kind::limit_exceeded,
                        "this would be more work than one batch may take; split it here");
    }
}

} // namespace ssd1327d::work
