// SPDX-License-Identifier: MIT
#pragma once

#include <memory>

namespace ssd1327 {

template <auto Release>
struct Releaser {
    template <typename T>
    void operator()(T* object) const noexcept {
        Release(object);
    }
};

/// Owns an object of a C library: Handle<sd_bus, sd_bus_unref>.
template <typename T, auto Release>
using Handle = std::unique_ptr<T, Releaser<Release>>;

} // namespace ssd1327
