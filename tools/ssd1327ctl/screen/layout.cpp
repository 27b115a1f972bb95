// SPDX-License-Identifier: MIT
#include "screen/layout.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "screen/row_size.h"

namespace ssd1327ctl {
namespace {

using client::Area;

/// One row, or two side by side.
using Line = std::vector<const ScreenRow*>;
using Lines = std::vector<Line>;

constexpr int pair_gap = 2;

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

bool is_labelled(const Line& line) {
    return line.size() == 1 && line.front()->options.contains("label");
}

/// Tries to put some lines on one sheet, at one density.
class Fitter {
public:
    Fitter(const Lines& lines, Density density, const Shape& shape)
        : lines_(lines), density_(density), shape_(shape) {
        // If one text has its label above it, all have.
        labels_above_ = std::ranges::any_of(lines, [&](const Line& line) {
            const ScreenRow& row = *line.front();
            return is_labelled(line) && row.kind == "text" &&
                   measure(row, false).height == size_of(row, density, false, 0).height;
        });
        for (const Line& line : lines) {
            RowSize both{.width = line.size() > 1 ? pair_gap : 0};
            for (const ScreenRow* row : line) {
                const RowSize size = measure(*row, line.size() > 1);
                both.width += size.width;
                both.height = std::max(both.height, size.height);
                both.most_height = std::max({both.most_height, size.most_height, both.height});
            }
            if (line.size() == 1 && density <= Density::close) {
                // What is too wide for this panel is shortened by its widget.
                both.width = std::min(both.width, shape.safe_area().width);
            }
            if (density >= Density::close && is_labelled(line)) {
                // Near the ends of a circle, it would be readable but look squeezed.
                both.width = std::max(both.width, shape.safe_area().width);
            }
            sizes_.push_back(both);
            least_height_ += both.height;
        }
    }

    std::optional<Sheet> fit() const {
        const int room = shape_.size.height - 2 * shape_.margin;
        // Rows that grew to the top of a circle would have no width left.
        const int wanted = lines_.size() == 1 ? shape_.safe_area().height
                           : shape_.round     ? std::clamp(least_height_, room * 4 / 5, room)
                                              : room;
        for (int height = wanted; height >= least_height_; --height) {
            // Off the middle, a circle has room for a narrow line at one end.
            for (int step = 0; step <= std::min(room - height, shape_.round ? 16 : 0); ++step) {
                const int offset = step % 2 == 0 ? step / 2 : -(step + 1) / 2;
                const auto boxes = stack((shape_.size.height - height) / 2 + offset, height);
                if (std::ranges::equal(boxes, sizes_, std::greater_equal(), &Area::width,
                                       &RowSize::width)) {
                    return fill(boxes);
                }
            }
        }
        return std::nullopt;
    }

    /// A sheet from a box for each line.
    Sheet fill(const std::vector<Area>& boxes) const {
        Sheet sheet;
        for (std::size_t i = 0; i < lines_.size(); ++i) {
            if (lines_[i].size() == 1) {
                const ScreenRow& row = *lines_[i].front();
                const char* align = shape_.round ? "center" : row.beside ? "left" : "";
                sheet.push_back(place(row, boxes[i], false, is_labelled(lines_[i]) ? "" : align));
            } else {
                place_pair(*lines_[i].front(), *lines_[i].back(), boxes[i], sheet);
            }
        }
        return sheet;
    }

private:
    RowSize measure(const ScreenRow& row, bool paired) const {
        const bool no_room = labels_above_ && row.kind == "text";
        return size_of(row, density_, paired, no_room ? 0 : shape_.safe_area().width);
    }

    /// Spare height goes to small gaps, then to the rows that can grow, then to larger gaps.
    std::vector<Area> stack(int top, int height) const {
        const int gaps = std::max(static_cast<int>(lines_.size()) - 1, 1);
        int spare = height - least_height_;
        int gap = std::min(spare / (2 * gaps), lines_.size() > 1 ? 2 : 0);
        spare -= gap * gaps;
        std::vector<Area> boxes;
        boxes.reserve(sizes_.size());
        for (const RowSize& size : sizes_) {
            boxes.push_back({.height = size.height});
        }
        for (int before = 0; spare > 0 && before != spare;) {
            before = spare;
            for (std::size_t i = 0; i < boxes.size() && spare > 0; ++i) {
                const int growth = boxes[i].height < sizes_[i].most_height ? 1 : 0;
                boxes[i].height += growth;
                spare -= growth;
            }
        }
        const int more = lines_.size() > 1 ? std::min(spare / gaps, 6) : 0;
        gap += more;
        top += (spare - more * gaps) / 2;
        for (Area& box : boxes) {
            box.y = top;
            box.width = width_at(shape_, top, box.height);
            top += box.height + gap;
        }
        line_up(boxes);
        return boxes;
    }

    /// In a circle, neighbours with labels get one width, so that their columns are straight.
    void line_up(std::vector<Area>& boxes) const {
        const auto alike = [&](std::size_t i, std::size_t j) {
            return is_labelled(lines_[i]) && is_labelled(lines_[j]);
        };
        for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
            int width = boxes[first].width;
            for (end = first + 1; end < boxes.size() && alike(first, end); ++end) {
                width = std::min(width, boxes[end].width);
            }
            for (std::size_t i = first; i < end; ++i) {
                boxes[i].width = width;
                boxes[i].x = (shape_.size.width - width) / 2;
            }
        }
    }

    void place_pair(const ScreenRow& left, const ScreenRow& right, Area box, Sheet& sheet) const {
        const RowSize first = measure(left, true);
        const RowSize second = measure(right, true);
        const int room = box.width - pair_gap;
        const int width = first.fixed_width == second.fixed_width
                              ? std::clamp(room / 2, first.width, room - second.width)
                          : first.fixed_width ? first.width
                                              : room - second.width;
        // A bar's heading is level with that of a graph beside it, which has more padding.
        const auto part = [&](int x, int across, const ScreenRow& row,
                              const ScreenRow& other) -> Area {
            const int height = measure(row, true).height;
            return row.kind == "bar" && other.kind == "graph"
                       ? Area{x, box.y + (height < 20 ? 1 : 0), across, height}
                       : Area{x, box.y, across, box.height};
        };
        sheet.push_back(
            place(left, part(box.x, width, left, right), true, left.kind == "clock" ? "left" : ""));
        sheet.push_back(place(right, part(box.x + width + pair_gap, room - width, right, left),
                              true, left.kind == "image" ? "left" : "right"));
    }

    PlacedRow place(const ScreenRow& row, Area area, bool paired, std::string_view align) const {
        const RowSize size = measure(row, paired);
        PlacedRow placed{
            &row, {area.x, area.y + size.padding, area.width, area.height - 2 * size.padding}};
        if (size.font_size > 0) {
            placed.defaults["size"] = std::to_string(size.font_size);
        }
        if (!align.empty() && (row.kind == "text" || row.kind == "clock")) {
            placed.defaults["align"] = align;
        }
        return placed;
    }

    const Lines& lines_;
    Density density_;
    const Shape& shape_;
    std::vector<RowSize> sizes_; ///< Of each line.
    int least_height_ = 0;
    bool labels_above_ = false;
};

Lines without_pairs(std::span<const Line> lines) {
    Lines single;
    for (const Line& line : lines) {
        for (const ScreenRow* row : line) {
            single.push_back({row});
        }
    }
    return single;
}

/// As large as possible, and with its pairs side by side if that is possible at all.
std::optional<Sheet> fit_well(std::span<const Line> part, const Shape& shape) {
    for (const Lines& lines : {Lines(part.begin(), part.end()), without_pairs(part)}) {
        for (const Density density : {Density::large, Density::roomy, Density::close}) {
            if (auto sheet = Fitter(lines, density, shape).fit()) {
                return sheet;
            }
        }
    }
    return std::nullopt;
}

/// To save a split: small letters, and then meters side by side, from the bottom up.
std::optional<Sheet> fit_tightly(Lines lines, const Shape& shape) {
    const auto lone_meter = [](const Line& line) {
        return line.size() == 1 && line.front()->is_meter();
    };
    std::optional<Sheet> sheet = Fitter(lines, Density::tight, shape).fit();
    if (!sheet) {
        sheet = Fitter(without_pairs(lines), Density::tight, shape).fit();
    }
    for (std::ptrdiff_t i = std::ssize(lines) - 1; !sheet && i > 0; --i) {
        if (lone_meter(lines[i - 1]) && lone_meter(lines[i])) {
            lines[i - 1].push_back(lines[i].front());
            lines.erase(lines.begin() + i);
            sheet = Fitter(lines, Density::tight, shape).fit();
        }
    }
    return sheet;
}

/// In order, with at most `most` lines on each sheet.
std::vector<Sheet> split(std::span<const Line> lines, std::size_t most, const Shape& shape) {
    std::vector<Sheet> sheets;
    while (!lines.empty()) {
        std::size_t count = 0;
        Sheet sheet;
        while (count < std::min(most, lines.size())) {
            auto longer = fit_well(lines.first(count + 1), shape);
            if (!longer) {
                break;
            }
            sheet = std::move(*longer);
            ++count;
        }
        if (count > 0) {
            sheets.push_back(std::move(sheet));
        } else {
            for (const Line& alone : without_pairs(lines.first(1))) {
                sheets.push_back(Fitter({alone}, Density::close, shape).fill({shape.safe_area()}));
            }
        }
        lines = lines.subspan(std::max<std::size_t>(count, 1));
    }
    return sheets;
}

} // namespace

std::vector<Sheet> lay_out(std::span<const ScreenRow* const> rows, const Shape& shape) {
    Lines lines;
    for (const ScreenRow* row : rows) {
        // The row before it in the file may be left out.
        if (row->beside && !lines.empty() && lines.back().back() + 1 == row) {
            lines.back().push_back(row);
        } else {
            lines.push_back({row});
        }
    }
    if (auto sheet = fit_well(lines, shape)) {
        return {std::move(*sheet)};
    }
    if (auto sheet = fit_tightly(lines, shape)) {
        return {std::move(*sheet)};
    }
    // Three and three look better than five and one.
    std::vector<Sheet> full = split(lines, lines.size(), shape);
    std::vector<Sheet> even = split(lines, (lines.size() + full.size() - 1) / full.size(), shape);
    return even.size() == full.size() ? std::move(even) : std::move(full);
}

} // namespace ssd1327ctl
