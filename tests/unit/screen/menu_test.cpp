// SPDX-License-Identifier: MIT
#include "menus/menu.h"

#include <gmock/gmock.h>
#include <linux/input.h>

#include "common/program/failure.h"
#include "keys/press.h"
#include "menus/items.h"
#include "rig.h"

namespace ssd1327::screen::test {
namespace {

using enum Move;
using Does = Role::Kind;

MenuLine line_for(const std::string& label, Role role) {
    return {.id = label, .label = label, .role = std::move(role)};
}

class MenuModel : public testing::Test {
protected:
    /// Returns what was chosen, such as "Volume=55 Reboot".
    std::string make(std::initializer_list<Move> moves) {
        std::string chosen;
        for (const Move move : moves) {
            if (const auto choice = menu.make(move)) {
                chosen += ' ' + choice->line.label + (choice->value ? '=' + *choice->value : "");
            }
        }
        return std::string(trim(chosen));
    }

    std::string shown() const {
        if (!menu.is_open()) {
            return "closed";
        }
        std::string text = menu.level().title + ':';
        for (const MenuLine& line : menu.level().lines) {
            text += (&line == &menu.level().line() ? " >" : " ") + line.label;
        }
        return text;
    }

    void set_number(std::optional<double> number, NumberRange range) {
        lines["main"][0].number = number;
        lines["main"][0].role.range = range;
        menu.refresh();
    }

    std::map<std::string, std::vector<MenuLine>> lines{
        {"main",
         {line_for("Volume", {Does::number}), line_for("Mute", {Does::toggle}),
          line_for("System", {.kind = Does::menu, .menu = "system"})}},
        {"system",
         {line_for("Reboot", {.kind = Does::action, .confirms = true}),
          line_for("Beep", {.kind = Does::action, .stays = true}), line_for("Version", {})}}};
    Menu menu{[this](const std::string& name) { return lines.at(name); }, "main", "Main"};
};

TEST_F(MenuModel, ALevelOpensOnItsFirstItemAndEndsWithTheWayBack) {
    EXPECT_EQ(shown(), "Main: >Volume Mute System Back");
    make({down, right, choose});
    EXPECT_EQ(shown(), "System: >Reboot Beep Version Back");
    make({left, choose});
    EXPECT_EQ(shown(), "Main: Volume Mute >System Back");
    make({choose, down, cancel, choose});
    EXPECT_EQ(shown(), "System: >Reboot Beep Version Back");
    EXPECT_EQ(make({cancel, onward, choose}), "");
    EXPECT_EQ(shown(), "closed");
}

TEST_F(MenuModel, AQuestionStartsOnNo) {
    make({up, up, choose, choose});
    EXPECT_EQ(shown(), "Reboot?: >No Yes");
    EXPECT_EQ(make({choose, choose, down, cancel}), "");
    EXPECT_EQ(make({choose, down, choose}), "Reboot");
    EXPECT_EQ(shown(), "closed");
}

TEST_F(MenuModel, SomeItemsLeaveItOpen) {
    EXPECT_EQ(make({down, choose}), "Mute=on");
    lines["main"][1].on = true;
    menu.refresh();
    EXPECT_EQ(make({choose, down, choose, down, choose, down, choose}), "Mute=off Beep");
    EXPECT_EQ(shown(), "System: Reboot Beep >Version Back");
}

TEST_F(MenuModel, RightAndUpRaiseANumberAsFarAsItsEnd) {
    set_number(88, {0, 100, 5});
    EXPECT_EQ(make({choose, up, right, up, up, down, left}),
              "Volume=93 Volume=98 Volume=100 Volume=95 Volume=90");
    set_number(10, {0, 100, 5}); // A reading that lags must not undo a step.
    EXPECT_EQ(make({up, choose, down}), "Volume=95");
    EXPECT_EQ(shown(), "Main: Volume >Mute System Back");
}

TEST_F(MenuModel, OneButtonWrapsANumber) {
    set_number(1, {1, 3, 1});
    EXPECT_EQ(make({choose, onward, onward, onward}), "Volume=2 Volume=3 Volume=1");
}

TEST_F(MenuModel, FractionsStayExact) {
    set_number(0.3, {-1, 1, 0.1, 1});
    EXPECT_EQ(make({choose, down, down, down, down}),
              "Volume=0.2 Volume=0.1 Volume=0.0 Volume=-0.1");
}

TEST_F(MenuModel, ANumberThatIsUnknownOrTooHighNeverJumpsTheWrongWay) {
    set_number(std::nullopt, {10, 50, 5});
    EXPECT_EQ(make({choose, down, down, cancel}), "Volume=10");
    set_number(80, {10, 50, 5});
    EXPECT_EQ(make({choose, up, down}), "Volume=50");
}

TEST_F(MenuModel, TheSelectionStaysWithItsItemAndAQuestionGoesWithIt) {
    make({up, up, choose, choose, down});
    lines["system"].insert(lines["system"].begin(), line_for("Erase", {Does::action}));
    menu.refresh();
    EXPECT_EQ(shown(), "Reboot?: No >Yes");
    make({cancel});
    EXPECT_EQ(shown(), "System: Erase >Reboot Beep Version Back");
    make({choose, down});
    lines["system"].clear();
    menu.refresh();
    EXPECT_EQ(shown(), "System: >Back");
}

TEST(MenuItems, WhatWasSetShowsUntilTheNextReadingUnlessItFailed) {
    const Screen screen = screen_of(R"(
        [[page.row]]
        [[menu.main]]
        label = "Heat"
        number = { min = 5, max = 30, step = 0.5 }
        unit = "°"
        file = "/heat"
        command = "true")");
    Value value{.text = "20", .readings = 1};
    MenuItems items(screen.items, [&](std::size_t) { return std::vector<const Value*>{&value}; });
    const auto note = [&] { return items.lines_of("main").at(0).note; };
    const MenuLine line = items.lines_of("main").at(0);
    EXPECT_EQ(note(), "20.0°");
    items.want(line, "20.5");
    items.want(line, "21.0");
    items.settle(line, "20.5", true);
    EXPECT_EQ(note(), "21.0°");
    items.settle(line, "21.0", false);
    EXPECT_EQ(note(), "20.5°");
    value = {.text = "19", .readings = 2};
    EXPECT_EQ(note(), "19.0°");
}

TEST(MenuFile, AMistakeNamesItsKeyAndTheFix) {
    const std::string item = "[[menu.main]]\nlabel = 'a'\n";
    for (const auto& each : std::vector<std::pair<std::string, std::string>>{
             {item + "menu = 'mian'", "no menu \"mian\""},
             {item + "[keys]\nKEY_UP = { menu = 'x' }", "use one of: main"},
             {item + "toggle = true", "add a command"},
             {item + "number = { min = 5, max = 5 }\ncommand = 'x'", "min must be less"},
             {item + "number = { step = 0 }\ncommand = 'x'", "more than 0"},
             {item + "number = {}\ncommand = 'x'\nconfirm = true", "can ask first"},
             {item + "menu = 'main'\ncommand = 'x'", "does nothing else"},
             {item + "beside = true", "beside: unknown key"},
             {"[[menu.main]]\ncommand = 'x'", "no label"},
             {"[[menu]]\nlabel = 'a'", "[[menu.main]]"},
             {"[keys]\nREL_X = { hold = 'wake' }", "cannot be held"},
         }) {
        EXPECT_THAT([&] { screen_of("[[page.row]]\n" + each.first); },
                    testing::ThrowsMessage<ConfigError>(testing::HasSubstr(each.second)));
    }
}

TEST(Presses, WordsGiveWhatADeviceWould) {
    using Phase = Press::Phase;
    using testing::FieldsAre;
    const Key enter{EV_KEY, KEY_ENTER};
    EXPECT_THAT(presses_from("key_enter:hold, REL_X-"),
                testing::ElementsAre(FieldsAre(enter, Phase::down), FieldsAre(enter, Phase::held),
                                     FieldsAre(enter, Phase::up),
                                     FieldsAre(Key{EV_REL, REL_X, -1}, Phase::down)));
    for (const char* wrong : {"ENTER", "REL_X", "REL_X+:hold", ":hold"}) {
        EXPECT_THROW(presses_from(wrong), Failure) << wrong;
    }
}

} // namespace
} // namespace ssd1327::screen::test
