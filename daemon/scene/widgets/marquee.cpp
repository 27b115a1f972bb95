// SPDX-License-Identifier: MIT
#include "scene/widgets/marquee.h"

namespace ssd1327d {

std::shared_ptr<const Marquee> Marquee::make(draw::Typesetter& typesetter, const Theme& theme,
                                             std::string_view line, ssd1327::Size box,
                                             const Style& style) {
    const draw::TextBlock block = typesetter.set(line, theme.style(style.size));
    if (block.size().width <= box.width || box.height < 1) {
        return nullptr;
    }
    const int height = std::min(box.height, 2 * style.size);
    // Five minutes' reading at the usual speed; more would only take time and memory.
    const int width = std::min({block.size().width, limits::layer_pixels / height, 8000});
    const int gap = 3 * style.size;

    auto marquee = std::make_shared<Marquee>();
    marquee->speed_ = style.speed;
    marquee->right_to_left_ = block.right_to_left();
    ssd1327::Frame& ribbon = marquee->ribbon_ = ssd1327::Frame({width + gap, height});
    draw::fill(ribbon, ssd1327::Rect::of(ribbon.size()), style.background);
    LineWriter{ribbon, typesetter, theme}.write(
        line, {block.right_to_left() ? gap : 0, 0, width, height}, style.size, style.level);
    return marquee;
}

Duration Marquee::paint(ssd1327::Frame& frame, ssd1327::Rect box, Duration age) const {
    constexpr Duration rest = std::chrono::milliseconds(1500);
    constexpr int most_steps_a_second = 50;
    const int length = ribbon_.width();
    const int stride = (speed_ + most_steps_a_second - 1) / most_steps_a_second;
    const Duration step = Duration(std::chrono::seconds(stride)) / speed_;
    const Duration phase = age % (rest + step * (length / stride));
    const int offset = phase < rest ? 0 : stride * static_cast<int>((phase - rest) / step + 1);

    ssd1327::Frame window({box.width, ribbon_.height()});
    for (int x = -offset; x < box.width; x += length) {
        draw::overlay(window, ribbon_, {right_to_left_ ? box.width - length - x : x, 0});
    }
    // A ribbon that is taller than its box must not black out the label above it.
    draw::overlay(frame, window, {box.x, box.y + (box.height - window.height()) / 2}, 100,
                  window.height() > box.height);
    return phase < rest ? rest - phase : step - (phase - rest) % step;
}

} // namespace ssd1327d
