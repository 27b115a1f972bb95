// SPDX-License-Identifier: MIT
#pragma once

#undef NDEBUG
#include <cassert>
#include <cstdlib>

/// The error that `action` must throw.
template <typename Error, typename Action>
Error thrown_by(Action action) {
    try {
        action();
    } catch (const Error& error) {
        return error;
    }
    std::abort();
}
