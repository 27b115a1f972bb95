// SPDX-License-Identifier: MIT
#pragma once

#include "scene/scene.h"

namespace ssd1327d::test {

/// One for the whole program, since loading the fonts takes longer than most tests do.
inline draw::Typesetter& fonts() {
    static draw::Typesetter typesetter;
    return typesetter;
}

/// For SceneModel::draw().
inline auto filled(ssd1327::Rect box, int level) {
    return [=](Canvas& canvas) {
        draw::fill(canvas.frame, box, level);
        return work::fill(canvas.pixels_in(box));
    };
}

inline auto shown_text(const std::string& text) {
    return [=](Canvas& canvas) {
        canvas.show_text(text);
        return work::blend(canvas.pixels());
    };
}

} // namespace ssd1327d::test
