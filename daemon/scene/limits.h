// SPDX-License-Identifier: MIT
#pragma once

#include <chrono>
#include <cstddef>

#include "common/schema/limits.h"

/// What a client may ask of the scene. Past one of these it gets LimitExceeded. They keep every
/// call short and the daemon small; docs/limits.md has the same table.
namespace ssd1327d::limits {

using namespace ssd1327::schema::limits;

inline constexpr std::size_t options = 32;
inline constexpr std::size_t polygon_points = 512;

inline constexpr int layer_side = 1024;
inline constexpr int layer_pixels = 512 * 512;

struct Quota {
    std::size_t ownerless;
    std::size_t per_user;
    std::size_t total;
};
inline constexpr Quota layers{64, 256, 512};
inline constexpr Quota layer_bytes{256 << 10, 1 << 20, 2 << 20};

/// How long Begin may wait for its Commit.
inline constexpr std::chrono::seconds begin_time{2};

inline constexpr int batch_calls = 1024; ///< work.h has a batch's other limit.

} // namespace ssd1327d::limits
