// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

namespace ssd1327 {

/// What can be seen of the root canvas.
struct Shape {
    client::Extent size;
    int margin = 0; ///< How far the pixel shift moves the picture.
    bool round = false;

    static Shape of(client::Display& display);

    /// The largest rectangle that neither the pixel shift nor the rim of a round panel cuts.
    client::Area safe_area() const;

    friend bool operator==(const Shape&, const Shape&) = default;
};

} // namespace ssd1327
