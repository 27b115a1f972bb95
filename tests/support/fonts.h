// SPDX-License-Identifier: MIT
#pragma once

#include "scene/draw/typesetter.h"

namespace ssd1327d::test {

/// One for the whole program, since loading the fonts takes longer than most tests do.
inline draw::Typesetter& fonts() {
    static draw::Typesetter typesetter;
    return typesetter;
}

} // namespace ssd1327d::test
