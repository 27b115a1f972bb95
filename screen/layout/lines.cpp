// SPDX-License-Identifier: MIT
#include "layout/lines.h"

#include <algorithm>

namespace ssd1327::screen {
namespace {

namespace step = schema::step;

/// A step, and the worst form that is allowed at it.
struct Wish {
    int step;
    Form worst;
};

/// Labelled items are stacked as soon as that is allowed, so that they stay alike when one of them
/// must be. Nothing wraps unless it has to.
int rank_of(const Item& item, Form form) {
    return item.labelled && form == Form::stacked ? -1 : static_cast<int>(form);
}

/// Of two rooms of one form, as a clock has, `tall` takes the one that grows.
std::optional<Cell> choose_cell(const Item& item, Wish wish, int width, bool tall) {
    const bool cut = item.best == Form::cut;
    if (cut && wish.step > step::large) {
        return std::nullopt;
    }
    Cell cell{&item, cut ? std::min(wish.step, step::close) : wish.step};
    const auto rank = [&](const Room& room) {
        return std::pair(rank_of(item, room.form), tall ? -room.most_height : room.most_height);
    };
    for (const Room& room : item.rooms(cell.step, width)) {
        const bool allowed = cut ? room.form == Form::cut : room.form <= wish.worst;
        if (allowed && (cell.room == nullptr || rank(room) < rank(*cell.room))) {
            cell.room = &room;
        }
    }
    return cell.room != nullptr ? std::optional(cell) : std::nullopt;
}

/// The items that are whole in an equal share of the width go first. The others share what is left.
std::optional<Line> choose_line(const Abreast& items, Wish wish, int width) {
    const int count = static_cast<int>(items.size());
    const bool tall = count == 1 || std::ranges::any_of(items, [](const Item* item) {
                          return item->kind == Kind::gauge || item->kind == Kind::qr;
                      });
    int left = width - (count - 1) * Line::gap;
    const int share = left / count;
    // Meters of one kind look alike only at one width.
    const bool equal = std::ranges::all_of(items, [&](const Item* item) {
        return item->kind == items.front()->kind && is_meter(*item);
    });
    int waiting = count;
    Line line{std::vector<Cell>(count)};
    for (const bool first : {true, false}) {
        for (int i = 0; i < count && share > 0; ++i) {
            if (line.cells[i].item != nullptr) {
                continue;
            }
            const Wish now{wish.step, first ? std::min(wish.worst, Form::stacked) : wish.worst};
            if (const auto cell =
                    choose_cell(*items[i], now, first || equal ? share : left / waiting, tall)) {
                line.cells[i] = *cell;
                left -= cell->room->width;
                --waiting;
            }
        }
    }
    return waiting == 0 ? std::optional(std::move(line)) : std::nullopt;
}

Form worst_of(const Abreast& items) {
    return (*std::ranges::max_element(items, {}, &Item::best))->best;
}

/// A line that must be broken or cut is like no other, or it would make the others small too.
bool are_alike(const Abreast& a, const Abreast& b) {
    const auto same = [](const Item* x, const Item* y) {
        return x->kind == y->kind && x->labelled == y->labelled;
    };
    return &a == &b ||
           (std::ranges::equal(a, b, same) && std::max(worst_of(a), worst_of(b)) <= Form::wrapped);
}

/// From the most wanted on. The smallest letters come before a broken word, but after all else.
std::vector<Wish> wishes_at(int largest, Form worst) {
    std::vector<Wish> wishes;
    const auto add = [&](int first, int last) {
        for (int each = first; each >= last; --each) {
            wishes.insert(wishes.end(), {{each, Form::line}, {each, Form::stacked}});
        }
        for (int each = std::min(first, step::roomy); each >= last; --each) {
            wishes.push_back({each, Form::wrapped});
        }
    };
    add(largest, step::close);
    add(step::tight, step::tight);
    for (int each = std::min(largest, step::close); worst >= Form::broken && each >= 0; --each) {
        wishes.push_back({each, Form::broken});
    }
    return wishes;
}

std::optional<std::vector<Line>> choose(std::span<const Abreast> lines, int width,
                                        const std::function<std::vector<Wish>(Form)>& wishes_for) {
    std::vector<Line> chosen(lines.size());
    for (std::size_t first = 0; first < lines.size(); ++first) {
        const auto suits_its_like = [&](Wish wish) {
            for (std::size_t i = first; i < lines.size(); ++i) {
                if (!are_alike(lines[first], lines[i])) {
                    continue;
                }
                std::optional<Line> line = choose_line(lines[i], wish, width);
                if (!line) {
                    return false;
                }
                chosen[i] = std::move(*line);
            }
            return true;
        };
        if (chosen[first].cells.empty() &&
            std::ranges::none_of(wishes_for(worst_of(lines[first])), suits_its_like)) {
            return std::nullopt;
        }
    }
    return chosen;
}

} // namespace

int Line::width() const {
    int total = -gap;
    for (const Cell& cell : cells) {
        total += cell.room->width + gap;
    }
    return total;
}

int Line::height() const {
    return std::ranges::max(cells, {}, [](const Cell& cell) { return cell.room->height; })
        .room->height;
}

int Line::most_height() const {
    int most = height();
    for (const Cell& cell : cells) {
        // Beside another item, a picture has no width to grow into.
        most = std::max(most, cell.item->kind || cells.size() == 1 ? cell.room->most_height : 0);
    }
    return most;
}

std::optional<std::vector<Line>> choose_lines(std::span<const Abreast> lines, int step, int width) {
    return choose(lines, width, [&](Form worst) { return wishes_at(step, worst); });
}

std::optional<std::vector<Line>> choose_headlines(std::span<const Abreast> lines, int step,
                                                  int width, Form worst) {
    return choose(lines, width, [&](Form) { return std::vector<Wish>{{step, worst}}; });
}

} // namespace ssd1327::screen
