// SPDX-License-Identifier: MIT
#include "layout/sheet.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ssd1327::screen {
namespace {

using client::Area;

/// The visible width for the whole of these pixel rows.
int width_at(const Shape& shape, int top, int height) {
    if (!shape.round) {
        return shape.size.width - 2 * shape.margin;
    }
    // The pixel shift moves a corner both sideways and up or down.
    const double radius = shape.size.width / 2.0;
    const double middle = shape.size.height / 2.0;
    const double reach = std::max(middle - top, top + height - middle) + shape.margin;
    const double half = std::sqrt(std::max(radius * radius - reach * reach, 0.0));
    return 2 * (static_cast<int>(half) - shape.margin);
}

bool widens(const Cell& cell) {
    return cell.room->most_width > cell.room->width;
}

/// It has parts at both of its ends, such as a label and a value, two items, or a track.
bool spans(const Line& line) {
    const Cell& first = line.cells.front();
    return first.item->kind != Kind::gauge && first.item->kind != Kind::qr &&
           (line.cells.size() > 1 || widens(first));
}

bool is_cut(const Line& line) {
    return std::ranges::any_of(line.cells,
                               [](const Cell& cell) { return cell.room->form == Form::cut; });
}

/// Hands out `spare` a pixel at a time, to each of the sizes that is still under its limit.
void share_out(int& spare, std::span<int> sizes, std::span<const int> limits) {
    for (int before = 0; spare > 0 && before != spare;) {
        before = spare;
        for (std::size_t i = 0; i < sizes.size() && spare > 0; ++i) {
            const int growth = sizes[i] < limits[i] ? 1 : 0;
            sizes[i] += growth;
            spare -= growth;
        }
    }
}

/// The lines in a column of this height, from row 0 down and as yet without widths. Spare height
/// goes to small gaps, to what can grow, and then to larger gaps.
std::vector<Area> stack(std::span<const Line> lines, int height) {
    const int gaps = static_cast<int>(lines.size()) - 1;
    int spare = height - least_height(lines);
    int gap = gaps > 0 ? std::min(spare / (2 * gaps), 2) : 0;
    spare -= gap * gaps;
    std::vector<int> heights(lines.size());
    std::vector<int> limits(lines.size());
    std::ranges::transform(lines, heights.begin(), &Line::height);
    std::ranges::transform(lines, limits.begin(), &Line::most_height);
    share_out(spare, heights, limits);
    const int more = gaps > 0 ? std::min(spare / gaps, 6) : 0;
    gap += more;
    std::vector<Area> boxes;
    int top = (spare - more * gaps) / 2;
    for (const int each : heights) {
        boxes.push_back({.y = top, .height = each});
        top += each + gap;
    }
    return boxes;
}

/// Moves the boxes down by `top`, and makes each as wide as the panel is there. In a circle,
/// neighbours that span their lines get one width, so that their columns are straight.
std::vector<Area> widen(std::vector<Area> boxes, int top, std::span<const Line> lines,
                        const Shape& shape) {
    for (Area& box : boxes) {
        box.y += top;
        box.width = width_at(shape, box.y, box.height);
    }
    for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
        int width = boxes[first].width;
        for (end = first + 1; end < boxes.size() && spans(lines[first]) && spans(lines[end]);
             ++end) {
            width = std::min(width, boxes[end].width);
        }
        for (std::size_t i = first; i < end; ++i) {
            boxes[i].width = width;
            boxes[i].x = (shape.size.width - width) / 2;
        }
    }
    return boxes;
}

/// A box for each line, in a column of this height. Lines that gain from width get at least
/// `ample`.
std::optional<std::vector<Area>> arrange(std::span<const Line> lines, int height, int ample,
                                         const Shape& shape) {
    const int free = shape.size.height - 2 * shape.margin - height;
    if (free < 0) {
        return std::nullopt;
    }
    const auto is_wide_enough = [&](const Area& box, const Line& line) {
        const int wanted = is_cut(line) ? shape.safe_area().width : spans(line) ? ample : 0;
        return box.width >= std::max(line.width(), wanted);
    };
    const std::vector<Area> column = stack(lines, height);
    // Off the middle, a circle has room for a narrow line at one end.
    for (int tried = 0; tried <= std::min(free, shape.round ? 16 : 0); ++tried) {
        const int offset = tried % 2 == 0 ? -tried / 2 : (tried + 1) / 2;
        auto boxes = widen(column, (shape.size.height - height) / 2 + offset, lines, shape);
        if (std::ranges::equal(boxes, lines, is_wide_enough)) {
            return boxes;
        }
    }
    return std::nullopt;
}

/// As tall as the panel allows. Lines that grew to the top of a circle would have no width left.
std::vector<Area> arrange_well(std::span<const Line> lines, const Shape& shape) {
    const int least = least_height(lines);
    const int room = shape.size.height - 2 * shape.margin;
    const int wanted = lines.size() == 1 ? shape.safe_area().height
                       : shape.round     ? room * 4 / 5
                                         : room;
    for (int height = std::max(wanted, least); height >= least; --height) {
        if (auto boxes = arrange(lines, height, shape.safe_area().width, shape)) {
            return std::move(*boxes);
        }
    }
    return arrange(lines, least, 0, shape).value_or(std::vector{shape.safe_area()});
}

/// A value at the right of its label must not seem to belong to the next label.
int gap_in(const Line& line, int width) {
    const Cell& first = line.cells.front();
    const int gaps = static_cast<int>(line.cells.size()) - 1;
    const bool ends_in_value =
        first.item->labelled && (first.room->form == Form::line || first.item->kind == Kind::bar ||
                                 first.item->kind == Kind::graph);
    return Line::gap +
           (ends_in_value && gaps > 0 ? std::clamp((width - line.width()) / gaps, 0, 12) : 0);
}

/// Spare width goes to the cells that gain from it, or else to all but pictures. They end up as
/// equal as they can be.
std::vector<int> widths_in(const Line& line, int width) {
    const bool some_widen = std::ranges::any_of(line.cells, widens);
    const bool only_pictures = std::ranges::none_of(
        line.cells, [](const Cell& cell) { return cell.item->kind.has_value(); });
    std::vector<int> widths;
    std::vector<int*> growing;
    widths.reserve(line.cells.size());
    for (const Cell& cell : line.cells) {
        widths.push_back(std::min(cell.room->width, width));
        if (some_widen ? widens(cell) : cell.item->kind || only_pictures) {
            growing.push_back(&widths.back());
        }
    }
    for (int spare = width - line.width(); spare > 0; --spare) {
        ++**std::ranges::min_element(growing, {}, [](const int* each) { return *each; });
    }
    return widths;
}

/// A cell's part of its line's height.
Area area_in(Area box, const Cell& cell, const Line& line) {
    const Item& item = *cell.item;
    // These two stay in the middle of any height by themselves.
    const bool fills =
        !item.kind || (item.kind == Kind::text && !item.labelled && cell.room->form == Form::line);
    const int height = fills ? box.height : std::min(box.height, cell.room->most_height);
    const bool beside_graph = std::ranges::any_of(
        line.cells, [](const Cell& other) { return other.item->kind == Kind::graph; });
    // A bar's heading is level with that of a graph beside it, which has more padding; and its
    // track with that of another bar.
    const int spare = box.height - height;
    const bool only_bars = std::ranges::all_of(
        line.cells, [](const Cell& other) { return other.item->kind == Kind::bar; });
    box.y += only_bars                                ? spare
             : item.kind == Kind::bar && beside_graph ? std::min(spare / 2, 1)
                                                      : spare / 2;
    box.height = height;
    return box;
}

std::optional<Align> align_in(const Line& line, const Cell& cell, const Shape& shape) {
    const Item& item = *cell.item;
    if ((item.kind != Kind::text && item.kind != Kind::clock) ||
        (item.labelled && cell.room->form == Form::line)) {
        return std::nullopt;
    }
    if (line.cells.size() > 2 && line.cells.front().item->kind) {
        return Align::center;
    }
    if (line.cells.size() > 1) {
        const bool first = &cell == &line.cells.front();
        return first || !line.cells.front().item->kind ? Align::left : Align::right;
    }
    // Several lines, as a program prints them, are read from the left.
    const bool block = !item.labelled && cell.room->form == Form::stacked;
    const bool headline = cell.step > schema::step::large && !block;
    return shape.round || headline ? std::optional(Align::center) : std::nullopt;
}

} // namespace

std::vector<int> widths_of(const Shape& shape) {
    const int narrowest = shape.safe_area().width;
    if (!shape.round) {
        return {narrowest};
    }
    const int band = shape.size.height / 4;
    const int widest = std::max(width_at(shape, (shape.size.height - band) / 2, band), narrowest);
    return {widest, (widest + narrowest) / 2, narrowest};
}

int least_height(std::span<const Line> lines) {
    return std::transform_reduce(lines.begin(), lines.end(), 0, std::plus(),
                                 std::mem_fn(&Line::height));
}

bool fit(std::span<const Line> lines, const Shape& shape) {
    return arrange(lines, least_height(lines), 0, shape).has_value();
}

Sheet place(std::span<const Line> lines, const Shape& shape, const Item* first_item) {
    const std::vector<Area> boxes = arrange_well(lines, shape);
    Sheet sheet;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const Line& line = lines[i];
        const int gap = gap_in(line, boxes[i].width);
        const int gaps = static_cast<int>(line.cells.size()) - 1;
        const std::vector<int> widths = widths_in(line, boxes[i].width - gaps * (gap - Line::gap));
        Area box = boxes[i];
        for (std::size_t j = 0; j < widths.size(); ++j) {
            const Cell& cell = line.cells[j];
            box.width = widths[j];
            sheet.push_back({static_cast<std::size_t>(cell.item - first_item),
                             area_in(box, cell, line), cell.step, *cell.room,
                             align_in(line, cell, shape)});
            box.x += box.width + gap;
        }
    }
    return sheet;
}

} // namespace ssd1327::screen
