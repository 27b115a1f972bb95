// SPDX-License-Identifier: MIT
// What all fuzz targets share.
#pragma once

#include <cstdio>
#include <cstdlib>

inline void require(bool condition, const char* what) {
    if (!condition) {
        std::fprintf(stderr, "%s\n", what);
        std::abort();
    }
}

/// A target sets this when the product took its input as good. The corpus test requires that of
/// every seed whose name does not start with "bad-", or the seeds could go stale unnoticed.
inline bool input_accepted = false;
