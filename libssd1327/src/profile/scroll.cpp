// SPDX-License-Identifier: MIT
#include "profile/scroll.h"

#include <algorithm>

#include <fmt/format.h>

#include "common/text/text.h"
#include "controller/controller_spec.h"

namespace ssd1327 {
namespace {

/// The directions of the upright picture that run along the glass's rows.
struct RowAxis {
    Scroll::Direction to_right;
    Scroll::Direction to_left;
    std::string_view directions;
    std::string_view coordinates;
};

RowAxis row_axis(Rotation rotation) {
    using enum Scroll::Direction;
    switch (rotation) {
    case Rotation::cw90:
        return {up, down, "up or down", "y and height"};
    case Rotation::cw180:
        return {left, right, "left or right", "x and width"};
    case Rotation::cw270:
        return {down, up, "up or down", "y and height"};
    case Rotation::none:
        break;
    }
    return {right, left, "left or right", "x and width"};
}

Rect area_on_glass(const Profile& profile, Rotation rotation, const Scroll& scroll) {
    return rotated(scroll.area, rotated(profile.size, rotation), rotation);
}

[[noreturn]] void refuse_scroll(Error::Kind kind, const std::string& rule) {
    throw Error(kind, rule, "scroll");
}

} // namespace

void validate_scroll(const Profile& profile, Rotation rotation, const Scroll& scroll) {
    const ControllerSpec& spec = spec_of(profile.controller);
    if (!spec.scrolls) {
        refuse_scroll(
            Error::Kind::not_supported,
            fmt::format("the {} cannot scroll by itself; only the SSD1327 can", spec.name));
    }
    const RowAxis axis = row_axis(rotation);
    if (scroll.direction != axis.to_right && scroll.direction != axis.to_left) {
        refuse_scroll(Error::Kind::not_supported,
                      fmt::format("the chip scrolls only along its own rows, which is {} at a "
                                  "rotation of {}",
                                  axis.directions, static_cast<int>(rotation)));
    }
    const Rect area = scroll.area;
    const Size picture = rotated(profile.size, rotation);
    if (area.empty() || intersect(area, Rect::of(picture)) != area) {
        refuse_scroll(
            Error::Kind::invalid,
            fmt::format("the scroll area must be a part of the {}x{} picture, not {}x{} "
                        "at {},{}",
                        picture.width, picture.height, area.width, area.height, area.x, area.y));
    }
    if (const Rect glass = area_on_glass(profile, rotation, scroll);
        glass.x % 2 != 0 || glass.width % 2 != 0) {
        refuse_scroll(Error::Kind::invalid,
                      fmt::format("the chip scrolls columns of two pixels, so the area's {} must "
                                  "be even",
                                  axis.coordinates));
    }
    auto intervals = command::scroll_intervals;
    std::ranges::sort(intervals);
    if (!std::ranges::binary_search(intervals, scroll.frames_per_step)) {
        refuse_scroll(
            Error::Kind::invalid,
            fmt::format("frames_per_step must be one of {}, not {}",
                        join(intervals, [](int frames) { return fmt::to_string(frames); }),
                        scroll.frames_per_step));
    }
}

command::RamScroll to_ram(const Profile& profile, Rotation rotation, const Scroll& scroll) {
    // Mirroring needs no term here: a profile is right when column addresses rise from the left of
    // the glass and rows from its top. The datasheet does not say which way "right" is.
    const bool to_right = scroll.direction == row_axis(rotation).to_right;
    const Rect glass = area_on_glass(profile, rotation, scroll);
    const int column = profile.first_column + glass.x / 2;
    return {.right = to_right != profile.reverse_scroll.value_or(false),
            .rows = {glass.y, glass.bottom()},
            .columns = {column, column + glass.width / 2},
            .frames_per_step = scroll.frames_per_step};
}

} // namespace ssd1327
