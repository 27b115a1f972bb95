// SPDX-License-Identifier: MIT
#include "menus/menu.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ssd1327::screen {
namespace {

double rounded(double number, const NumberRange& range) {
    const double power = std::pow(10, range.decimals);
    return std::round(number * power) / power + 0.0; // Never -0.
}

} // namespace

std::string number_text(double number, const NumberRange& range) {
    return fmt::format("{:.{}f}", rounded(number, range), range.decimals);
}

Menu::Menu(LinesOf lines_of, const std::string& name, std::string title)
    : lines_of_(std::move(lines_of)) {
    enter(name, std::move(title));
}

std::vector<MenuLine> Menu::lines_for(const std::string& name) const {
    std::vector<MenuLine> lines = lines_of_(name);
    const bool has_icons =
        std::ranges::any_of(lines, [](const MenuLine& line) { return !line.icon.empty(); });
    lines.push_back(
        {.label = "Back", .icon = has_icons ? "arrow-left" : "", .role = {Role::Kind::back}});
    return lines;
}

void Menu::enter(const std::string& name, std::string title) {
    levels_.push_back({name, std::move(title), lines_for(name)});
}

void Menu::refresh(bool follows) {
    for (std::size_t depth = 0; depth < levels_.size() && !levels_[depth].name.empty(); ++depth) {
        Level& level = levels_[depth];
        const MenuLine old = level.line();
        level.lines = lines_for(level.name);
        const auto found = std::ranges::find(level.lines, old.id, &MenuLine::id);
        if (found != level.lines.end()) {
            level.selected = found - level.lines.begin();
            if (changing_ && depth + 1 == levels_.size()) {
                changing_ = follows ? *found : *changing_;
            } else if (found->item != old.item && found->label != old.label) {
                levels_.resize(depth + 1); // A question about it would now be for something else.
            }
        } else {
            level.selected = level.lines.size() - 1; // So that Enter runs no other item.
            levels_.resize(depth + 1);
            changing_.reset();
        }
    }
}

std::optional<Menu::Choice> Menu::make(Move move) {
    if (move == Move::none) {
        return std::nullopt;
    }
    if (changing_) {
        return change(move);
    }
    if (move == Move::choose) {
        return choose();
    }
    if (move == Move::cancel) {
        levels_.pop_back();
    } else {
        Level& level = levels_.back();
        const std::size_t count = level.lines.size();
        const bool backwards = move == Move::up || move == Move::left;
        level.selected = (level.selected + (backwards ? count - 1 : 1)) % count;
    }
    return std::nullopt;
}

std::optional<Menu::Choice> Menu::choose() {
    const MenuLine line = level().line();
    if (line.role.kind == Role::Kind::back) {
        levels_.pop_back();
    } else if (level().name.empty() && levels_.size() > 1) {
        levels_.pop_back(); // The answer is Yes.
        return carry_out();
    } else if (line.role.confirms) {
        levels_.push_back(
            {.title = line.label + '?',
             .lines = {{.label = "No", .role = {Role::Kind::back}}, {.label = "Yes"}}});
    } else if (line.role.kind == Role::Kind::menu) {
        enter(line.role.menu, line.label);
    } else if (line.role.kind == Role::Kind::number) {
        changing_ = line;
    } else if (line.role.kind != Role::Kind::none) {
        return carry_out();
    }
    return std::nullopt;
}

std::optional<Menu::Choice> Menu::carry_out() {
    Choice choice{level().line()};
    if (choice.line.role.kind == Role::Kind::toggle) {
        choice.value = choice.line.on ? "off" : "on";
    } else if (!choice.line.role.stays) {
        levels_.clear();
    }
    return choice;
}

std::optional<Menu::Choice> Menu::change(Move move) {
    if (move == Move::choose || move == Move::cancel) {
        changing_.reset();
        return std::nullopt;
    }
    const NumberRange& range = changing_->role.range;
    std::optional<double>& number = changing_->number;
    double next = range.min;
    if (number && (move != Move::onward || *number < range.max)) {
        const bool lowers = move == Move::down || move == Move::left;
        next = std::clamp(rounded(*number + (lowers ? -range.step : range.step), range), range.min,
                          range.max);
        // A number from beyond an end must not jump against the key.
        if (lowers ? next >= *number : next <= *number) {
            return std::nullopt;
        }
    }
    number = next;
    return Choice{*changing_, number_text(next, range)};
}

} // namespace ssd1327::screen
