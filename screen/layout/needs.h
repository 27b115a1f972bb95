// SPDX-License-Identifier: MIT
#pragma once

#include <deque>
#include <map>
#include <set>

#include "layout/item.h"
#include "view/view.h"

namespace ssd1327::screen {

/// The daemon's MeasureWidget. It gives no room for a value that it refuses.
using Measure = std::function<std::vector<Room>(const Options& options, int step, int width)>;

/// The room that one row needs. That is enough for its present value and for those that once made
/// it grow, so the layout settles however the values come and go.
class Needs {
public:
    /// `measure` must outlive this. `alone` is the room that a row has on a sheet of its own.
    Needs(const Measure& measure, View::Widget widget, client::Extent alone)
        : measure_(measure), widget_(std::move(widget)), alone_(alone) {}

    const View::Widget& widget() const { return widget_; }

    /// Whether the box holds this content too. If it does not, rooms() will from now on.
    bool is_met_by(const Box& box, const View::Content& content);

    /// Whether rooms() is also for values other than the present one.
    bool keeps_room_for_others() const;

    /// For a new layout, in which the row shows this content.
    Item item_for(const View::Content& content);

private:
    std::string sample_of(const View::Content& content) const;
    std::vector<Room> measure(const std::string& sample, int step, int width) const;
    std::vector<Room> rooms_for(const std::string& sample, int step, int width) const;
    const std::vector<Room>& rooms(int step, int width);

    const Measure& measure_;
    View::Widget widget_;
    client::Extent alone_;
    std::deque<std::string> samples_; ///< The first value, and those that needed more room.
    std::string present_;
    std::map<std::pair<int, int>, std::vector<Room>> rooms_; ///< By step and width.
    std::set<std::string> fitting_; ///< The outlines of values that fit the row's box.
};

} // namespace ssd1327::screen
