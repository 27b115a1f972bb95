// SPDX-License-Identifier: MIT
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "common/schema/room.h"

namespace ssd1327d {

using ssd1327::schema::Form;
using ssd1327::schema::Room;

/// Collects a widget's answer to MeasureWidget.
class Rooms {
public:
    Rooms(int step, int width) : step_(step), width_(width) {}

    /// No layer may be wider than this.
    int width() const { return width_; }
    bool is_roomy() const { return step_ >= ssd1327::schema::step::roomy; }
    bool for_headline() const { return step_ > ssd1327::schema::step::large; }

    /// One of the four, for the steps from tight to large. A headline gets the last.
    int pick(std::array<int, 4> choices) const { return choices.at(std::min(step_, 3)); }

    /// The font's size for a text, and for the heading of a meter. A text has none after the last
    /// step.
    std::optional<int> text_size() const;
    int meter_size() const { return pick({9, 10, 10, 12}); }

    /// Keeps the room if it is narrow enough, for its form and each later one up to `last`. So
    /// the answers for a short value and for a long one have a form in common.
    void offer(Room room, Form last);

    /// Adds the last resort, which takes any width.
    void offer_cut(Room room);

    const std::vector<Room>& all() const { return all_; }

private:
    int step_;
    int width_;
    std::vector<Room> all_;
};

} // namespace ssd1327d
