// SPDX-License-Identifier: MIT
#include "layout/layout.h"

#include <algorithm>

#include "layout/sheet.h"

namespace ssd1327::screen {
namespace {

namespace step = schema::step;

using Part = std::span<const Abreast>;
using Chosen = std::optional<std::vector<Line>>;

/// The first choice, for the widths that the panel has, that fits it.
Chosen first_to_fit(const Shape& shape, const std::function<Chosen(int width)>& choose) {
    for (const int width : widths_of(shape)) {
        if (Chosen lines = choose(width); lines && fit(*lines, shape)) {
            return lines;
        }
    }
    return std::nullopt;
}

Chosen fit_at(Part part, int step, const Shape& shape) {
    return first_to_fit(shape, [&](int width) { return choose_lines(part, step, width); });
}

void find_best_form(Item& item, const Shape& shape) {
    const std::array alone{Abreast{&item}};
    for (const Form form : {Form::wrapped, Form::broken, Form::cut}) {
        item.best = form;
        if (fit_at(alone, step::tight, shape)) {
            return;
        }
    }
}

std::vector<Abreast> without_pairs(Part part) {
    std::vector<Abreast> single;
    for (const Abreast& line : part) {
        for (const Item* item : line) {
            single.push_back({item});
        }
    }
    return single;
}

/// From the bottom up, so that an odd one out is the first of its run.
std::vector<Abreast> with_meters_paired(Part part, bool only_of_one_kind) {
    const auto can_pair = [](const Abreast& line) {
        return line.size() == 1 && is_meter(*line[0]) && line[0]->best != Form::cut;
    };
    std::vector<Abreast> lines(part.begin(), part.end());
    for (std::ptrdiff_t i = std::ssize(lines) - 1; i > 0; --i) {
        if (can_pair(lines[i - 1]) && can_pair(lines[i]) &&
            (!only_of_one_kind || lines[i - 1][0]->kind == lines[i][0]->kind)) {
            lines[i - 1].push_back(lines[i][0]);
            lines.erase(lines.begin() + i);
        }
    }
    return lines;
}

struct Fitted {
    std::vector<Line> lines;
    int step = 0;
};

std::ptrdiff_t wrapping(const std::vector<Line>& lines) {
    std::ptrdiff_t cells = 0;
    for (const Line& line : lines) {
        cells += std::ranges::count_if(
            line.cells, [](const Cell& cell) { return cell.room->form >= Form::wrapped; });
    }
    return cells;
}

/// As the file has them and as large as possible, up to the step `largest`. The smallest letters,
/// and meters side by side, only serve to save a sheet.
std::optional<Fitted> fit_on_one_sheet(Part part, int largest, const Shape& shape) {
    struct Try {
        std::vector<Abreast> lines;
        int first;
        int last;
    };
    const std::vector<Abreast> given(part.begin(), part.end());
    const std::vector<Abreast> single = without_pairs(part);
    const std::vector<Try> tries{{given, largest, step::close},
                                 {single, largest, step::close},
                                 {given, step::tight, step::tight},
                                 {single, step::tight, step::tight},
                                 {with_meters_paired(part, true), largest, step::tight},
                                 {with_meters_paired(part, false), largest, step::tight}};
    for (const auto& [lines, first, last] : tries) {
        // In a circle, larger letters may fit only in a narrower column, where more of them wrap.
        std::optional<Fitted> best;
        for (int each = first; each >= last && (!best || wrapping(best->lines) > 0); --each) {
            Chosen chosen = fit_at(lines, each, shape);
            if (chosen && (!best || wrapping(*chosen) < wrapping(best->lines))) {
                best = Fitted{std::move(*chosen), each};
            }
        }
        if (best) {
            return best;
        }
    }
    return std::nullopt;
}

/// Texts and clocks that have the panel to themselves go on growing. Several of them leave some
/// width free, so that a longer value seldom makes them all shrink again.
Chosen fit_as_headlines(Part part, const Shape& shape) {
    const bool alone = part.size() == 1 && part.front().size() == 1;
    Chosen best;
    int reached = step::large;
    const auto grow = [&](Form worst) {
        while (Chosen larger = first_to_fit(shape, [&](int width) {
                   return choose_headlines(part, reached + 1, alone ? width : width * 3 / 4, worst);
               })) {
            best = std::move(larger);
            ++reached;
        }
    };
    grow(Form::stacked);
    // A sentence is better wrapped than small, but a value such as "3d 4h" is best in one line.
    if (alone && reached <= step::large + 1) {
        grow(Form::wrapped);
    }
    return best;
}

/// Two items stay side by side if the panel can show them so at all. One that is cut even alone
/// keeps the whole width.
std::vector<Abreast> lines_of(std::span<const Item> items, const Shape& shape) {
    std::vector<Abreast> lines;
    for (const Item& item : items) {
        if (item.beside && !lines.empty() &&
            std::max(item.best, lines.back().back()->best) != Form::cut) {
            std::array together{lines.back()};
            together.front().push_back(&item);
            if (fit_at(together, step::tight, shape)) {
                lines.back() = together.front();
                continue;
            }
        }
        lines.push_back({&item});
    }
    return lines;
}

/// The smallest that it can be. Only a single line can still be taller than the panel.
std::vector<Line> smallest(Part part, const Shape& shape) {
    std::optional<Fitted> fitted = fit_on_one_sheet(part, step::tight, shape);
    return fitted ? fitted->lines
                  : choose_lines(part, step::tight, shape.safe_area().width).value();
}

/// The indices of the lines at which a sheet may start, and then the end. An item that has found no
/// room beside another stays on that one's sheet if it can.
std::vector<std::size_t> breaks_in(Part lines, const Shape& shape) {
    std::vector<std::size_t> breaks{0};
    for (std::size_t i = 1; i < lines.size(); ++i) {
        if (!lines[i].front()->beside ||
            !fit_on_one_sheet(lines.subspan(breaks.back(), i + 1 - breaks.back()), step::tight,
                              shape)) {
            breaks.push_back(i);
        }
    }
    breaks.push_back(lines.size());
    return breaks;
}

/// As few parts as possible that each fit a sheet, and each about as full as the others.
std::vector<Part> split(Part lines, const Shape& shape) {
    // From here on, an index is one of `breaks`.
    const std::vector<std::size_t> breaks = breaks_in(lines, shape);
    const std::size_t last = breaks.size() - 1;
    const auto between = [&](std::size_t first, std::size_t end) {
        return lines.subspan(breaks[first], breaks[end] - breaks[first]);
    };
    const auto fits = [&](std::size_t first, std::size_t end) {
        return end == first + 1 || fit_on_one_sheet(between(first, end), step::tight, shape);
    };
    // With each sheet as full as it can be from the last one back, these are where they end.
    std::vector<std::size_t> least_ends{last};
    for (std::size_t first = last - 1; first > 0; --first) {
        if (!fits(first - 1, least_ends.back())) {
            least_ends.push_back(first);
        }
    }
    std::vector<int> height_before{0};
    for (std::size_t i = 0; i < last; ++i) {
        height_before.push_back(height_before.back() +
                                least_height(smallest(between(i, i + 1), shape)));
    }
    std::vector<Part> parts;
    for (std::size_t first = 0; first < last;) {
        const int sheets = static_cast<int>(least_ends.size());
        const int even =
            height_before[first] + (height_before[last] - height_before[first]) / sheets;
        std::size_t end = std::max(least_ends.back(), first + 1);
        while (end < last && height_before[end] + height_before[end + 1] <= 2 * even) {
            ++end;
        }
        while (!fits(first, end)) {
            --end;
        }
        parts.push_back(between(first, end));
        first = end;
        least_ends.resize(std::max(sheets - 1, 1));
    }
    return parts;
}

/// Empty if they do not fit one sheet.
Chosen fit_largest(Part part, const Shape& shape) {
    std::optional<Fitted> fitted = fit_on_one_sheet(part, step::large, shape);
    if (!fitted) {
        return std::nullopt;
    }
    const Chosen larger =
        fitted->step == step::large ? fit_as_headlines(part, shape) : std::nullopt;
    return larger.value_or(fitted->lines);
}

/// One column, which is as wide as the shape. It leaves each item with its best form there.
std::vector<Sheet> lay_out_column(std::span<Item> items, const Item* first_item,
                                  const Shape& shape) {
    for (Item& item : items) {
        find_best_form(item, shape);
    }
    const std::vector<Abreast> lines = lines_of(items, shape);
    std::vector<Sheet> sheets;
    const bool one_sheet = fit_on_one_sheet(lines, step::tight, shape).has_value();
    for (const Part part : one_sheet ? std::vector<Part>{lines} : split(lines, shape)) {
        const Chosen chosen = fit_largest(part, shape);
        sheets.push_back(place(chosen ? *chosen : smallest(part, shape), shape, first_item));
    }
    return sheets;
}

/// Two columns on each sheet, of which the left is read first. A column that is left over gets the
/// whole width. Empty if the panel is too narrow, or if a word would be broken or cut for it.
std::vector<Sheet> lay_out_in_halves(std::vector<Item> items, const Shape& shape) {
    constexpr int narrowest = 96;
    constexpr int gutter = 6;
    Shape half = shape;
    half.size.width = (shape.size.width - gutter) / 2;
    if (shape.round || half.size.width < narrowest) {
        return {};
    }
    const std::vector<Sheet> columns = lay_out_column(items, items.data(), half);
    if (std::ranges::any_of(items, [](const Item& item) { return item.best > Form::wrapped; })) {
        return {};
    }
    std::vector<Sheet> sheets;
    for (std::size_t i = 0; i + 1 < columns.size(); i += 2) {
        sheets.push_back(columns[i]);
        for (Box box : columns[i + 1]) {
            box.area.x += shape.size.width - half.size.width;
            sheets.back().push_back(std::move(box));
        }
    }
    if (columns.size() % 2 == 1) {
        const auto rest = std::span(items).subspan(columns.back().front().item);
        std::ranges::move(lay_out_column(rest, items.data(), shape), std::back_inserter(sheets));
    }
    return sheets;
}

} // namespace

std::vector<Sheet> lay_out(std::vector<Item> items, const Shape& shape) {
    std::vector<Sheet> sheets = lay_out_column(items, items.data(), shape);
    if (sheets.size() > 1) {
        if (auto halves = lay_out_in_halves(std::move(items), shape);
            !halves.empty() && halves.size() < sheets.size()) {
            return halves;
        }
    }
    return sheets;
}

} // namespace ssd1327::screen
