// SPDX-License-Identifier: MIT
#include "scene/notice.h"

#include "scene/draw/shapes.h"

namespace ssd1327d {

draw::TextRegion safe_region(const Screen& screen, ssd1327::Rect area) {
    const ssd1327::Rect glass = ssd1327::Rect::of(screen.size);
    const ssd1327::Rect whole = ssd1327::Rect::of(area.size());
    if (intersect(area, glass) != area) {
        return {whole};
    }
    const ssd1327::Rect safe =
        draw::inset({-area.x, -area.y, glass.width, glass.height}, screen.margin, screen.margin);
    draw::TextRegion region{intersect(whole, safe)};
    if (screen.round) {
        // A shift along both axes moves a pixel 1.41 margins towards the rim.
        const int diameter = std::min(safe.width, safe.height) - (screen.margin + 1) / 2 * 2;
        region.disc =
            draw::inset(safe, (safe.width - diameter + 1) / 2, (safe.height - diameter + 1) / 2);
    }
    return region.box.empty() ? draw::TextRegion{whole} : region;
}

Look paint_notice(std::string_view text, const Screen& screen, draw::Typesetter& typesetter) {
    constexpr int largest_size = 24;
    constexpr int padding = 6;
    constexpr int halo = 2; // A black border, to separate the card from what is under it.
    const draw::Pen border{.level = screen.two_levels ? ssd1327::max_level : 9,
                           .radius = 5,
                           .antialias = !screen.two_levels};

    const draw::TextRegion safe = safe_region(screen, ssd1327::Rect::of(screen.size));
    ssd1327::Frame picture(screen.size);
    if (safe.disc) {
        const ssd1327::Rect inside = draw::inset(*safe.disc, padding, padding);
        draw::ellipse(picture, draw::inset(*safe.disc, 1, 1), border);
        fit_text(typesetter, text, {inside, inside}, largest_size)
            .paint(picture, ssd1327::max_level);
        return {.picture = std::make_shared<ssd1327::Frame>(std::move(picture))};
    }

    const ssd1327::Rect frame = draw::inset(safe.box, screen.margin < halo ? halo : 0, 0);
    const auto fitted =
        fit_text(typesetter, text, {draw::inset(frame, padding, padding)}, largest_size);
    const int height = std::min(fitted.ink.height + 4 * padding, frame.height);
    const ssd1327::Rect card = draw::inset(frame, 0, (frame.height - height) / 2);
    draw::rectangle(picture, card, border);
    fitted.paint(picture, ssd1327::max_level);

    auto band =
        std::make_shared<ssd1327::Frame>(ssd1327::Size{screen.size.width, card.height + 2 * halo});
    draw::overlay(*band, picture, {0, halo - card.y});
    return {.picture = std::move(band), .origin = {0, card.y - halo}};
}

} // namespace ssd1327d
