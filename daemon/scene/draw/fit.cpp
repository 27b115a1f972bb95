// SPDX-License-Identifier: MIT
#include "scene/draw/fit.h"

#include <glib.h>

#include <array>
#include <cmath>
#include <numbers>

#include "common/text/utf8.h"

namespace ssd1327d::draw {
namespace {

constexpr std::array size_ladder{smallest_readable_size,
                                 9,
                                 10,
                                 11,
                                 12,
                                 13,
                                 14,
                                 16,
                                 18,
                                 20,
                                 22,
                                 24,
                                 28,
                                 32,
                                 36,
                                 40,
                                 48,
                                 56,
                                 64,
                                 72,
                                 84,
                                 96,
                                 112,
                                 128,
                                 160};

/// Above this, breaking the one word that must be broken would break many others too.
constexpr int largest_broken_size = 14;

/// The characters that take room.
int count_letters(std::string_view text) {
    int letters = 0;
    while (!text.empty()) {
        const char32_t character = ssd1327::utf8::take(text);
        if (!g_unichar_iszerowidth(character) && !g_unichar_isspace(character)) {
            letters += g_unichar_iswide(character) ? 3 : 1;
        }
    }
    return letters;
}

FittedText centred(TextBlock block, Rect box) {
    Rect all;
    for (const Rect line : block.ink()) {
        const Rect so_far = all.empty() ? line : all;
        const Point low{std::min(so_far.x, line.x), std::min(so_far.y, line.y)};
        all = {low.x, low.y, std::max(so_far.right(), line.right()) - low.x,
               std::max(so_far.bottom(), line.bottom()) - low.y};
    }
    const Point origin{box.x + (box.width - all.width) / 2 - all.x,
                       box.y + (box.height - all.height) / 2 - all.y};
    return {
        std::move(block), origin, {all.x + origin.x, all.y + origin.y, all.width, all.height}, box};
}

bool lies_within(const FittedText& text, const TextRegion& region) {
    if (text.ink.width > region.box.width || text.ink.height > region.box.height) {
        return false;
    }
    return !region.disc || std::ranges::all_of(text.block.ink(), [&](Rect line) {
        const double radius = region.disc->width / 2.0;
        const double x = text.origin.x + line.x - (region.disc->x + radius);
        const double y = text.origin.y + line.y - (region.disc->y + radius);
        return std::hypot(std::max(-x, x + line.width), std::max(-y, y + line.height)) <= radius;
    });
}

/// The largest part of the region that is a plain rectangle, approximately.
Rect plain_part(const TextRegion& region) {
    if (!region.disc) {
        return region.box;
    }
    const double side = region.disc->width / std::numbers::sqrt2;
    const int rim = static_cast<int>(std::ceil((region.disc->width - side) / 2));
    return intersect(region.box, inset(*region.disc, rim, rim));
}

} // namespace

std::optional<int> largest_size(int largest, const std::function<bool(int)>& fits) {
    const std::span sizes(size_ladder.begin(), std::ranges::upper_bound(size_ladder, largest));
    const auto too_large = std::ranges::partition_point(sizes, std::cref(fits));
    return too_large == sizes.begin() ? std::nullopt : std::optional(*(too_large - 1));
}

FittedText fit_text(Typesetter& typesetter, std::string_view text, const TextRegion& region,
                    int largest) {
    const Rect plain = plain_part(region);
    // In a circle, a few long lines suit some texts, and many short ones others.
    std::vector widths{plain.width};
    if (plain.width != region.box.width && text.size() < 200) {
        widths = {region.box.width, (region.box.width + plain.width) / 2, plain.width};
    }
    std::optional<FittedText> best;
    TextStyle style{.align = Align::center, .wrap = Wrap::words};
    const work::Units trial_work = work_to_set(text);
    const work::Units size_work = work_to_change_size(text);
    work::Units tried = 0;
    const auto fits = [&](int size) {
        style.size = size;
        tried += size_work;
        return std::ranges::any_of(widths, [&](int width) {
            tried += trial_work;
            // Only a long text on a layer far larger than any panel reaches this limit, or one in
            // many scripts.
            if (tried > work::font_size_search_limit) {
                return false;
            }
            style.width = width;
            FittedText trial = centred(typesetter.set(text, style), region.box);
            const bool good = lies_within(trial, region);
            if (good) {
                best = std::move(trial);
            }
            return good;
        });
    };

    // No letter takes less than a quarter of its square, so larger sizes need not be tried.
    const double room = 4.0 * region.box.width * region.box.height;
    const auto bound = static_cast<int>(std::sqrt(room / std::max(count_letters(text), 1)));
    const int lines = static_cast<int>(std::ranges::count(text, '\n')) + 1;
    largest = std::min({largest, bound, region.box.height * 4 / 3 / lines});
    if (largest_size(largest, fits)) {
        return std::move(*best);
    }
    style.wrap = Wrap::anywhere;
    if (largest_size(std::min(largest, largest_broken_size), fits)) {
        return std::move(*best);
    }
    style.size = smallest_readable_size;
    style.width = plain.width;
    style.height = plain.height;
    return centred(typesetter.set(text, style), plain);
}

} // namespace ssd1327d::draw
