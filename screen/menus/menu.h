// SPDX-License-Identifier: MIT
// The model of a menu. It knows no key, no clock and no daemon.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "file/role.h"

namespace ssd1327::screen {

/// The arrows differ only for a number, which `up` and `right` raise.
enum class Move {
    none,
    up,
    down,
    left,
    right,
    onward, ///< Of a lone button: as `right`, but a number wraps.
    choose,
    cancel,
};

struct MenuLine {
    std::string id; ///< Tells it from the others of its level when they come and go.
    std::string label;
    std::string icon;
    std::string note; ///< Shown at the right.
    Role role;

    bool on = false;              ///< Of a toggle.
    std::optional<double> number; ///< Of a number, if it is known.
    std::string unit;

    // For the menu's owner.
    std::size_t index = 0;
    std::optional<std::string> item;
};

/// With the decimals of its range.
std::string number_text(double number, const NumberRange& range);

class Menu {
public:
    using LinesOf = std::function<std::vector<MenuLine>(const std::string& name)>;

    struct Level {
        std::string name; ///< Empty for a question.
        std::string title;
        std::vector<MenuLine> lines;
        std::size_t selected = 0;

        const MenuLine& line() const { return lines[selected]; }
    };

    /// What the user asks for.
    struct Choice {
        MenuLine line;
        std::optional<std::string> value; ///< "on", "off" or a number.
    };

    /// Each level ends with a way back.
    Menu(LinesOf lines_of, const std::string& name, std::string title);
    /// One level with just these lines, of which there must be some.
    explicit Menu(Level level) : levels_{std::move(level)} {}

    /// All else needs a menu that is open.
    bool is_open() const { return !levels_.empty(); }
    const Level& level() const { return levels_.back(); }
    /// The selected line with its new number, while that is being changed.
    const std::optional<MenuLine>& changing() const { return changing_; }

    std::optional<Choice> make(Move move);
    /// Asks for the lines again. The selection stays with its line. If that has gone, so has all
    /// that it had opened, and the way back is selected.
    /// A number that is being changed takes its line's value only if it `follows`.
    void refresh(bool follows = false);

private:
    void enter(const std::string& name, std::string title);
    std::vector<MenuLine> lines_for(const std::string& name) const;
    std::optional<Choice> choose();
    std::optional<Choice> carry_out();
    std::optional<Choice> change(Move move);

    LinesOf lines_of_;
    std::vector<Level> levels_;
    std::optional<MenuLine> changing_;
};

} // namespace ssd1327::screen
