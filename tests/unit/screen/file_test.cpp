// SPDX-License-Identifier: MIT
#include <gmock/gmock.h>
#include <linux/input.h>

#include <set>

#include "rig.h"

namespace ssd1327::screen::test {
namespace {

using namespace std::chrono_literals;
using testing::AllOf;
using testing::HasSubstr;
using testing::IsSupersetOf;

std::string mistake_in(const std::string& row) {
    try {
        screen_of("[[page.row]]\n" + row);
    } catch (const ConfigError& error) {
        return error.what();
    }
    return {};
}

bool daemon_takes(const Options& options) {
    try {
        ssd1327d::SceneModel scene({{128, 128}}, ssd1327d::test::fonts());
        scene.create_layer({}, "w", {0, 0, 99, 99}, list_of(options));
    } catch (const CallError&) {
        return false;
    }
    return true;
}

TEST(ScreenFile, GivesPagesRowsAndKeysInOrder) {
    const Screen screen = screen_of(R"(
        every = 5
        [[page]]
        [[page.row]]
        value = ["a", 2]
        [[page]]
        seconds = "1min"
        [[page.row]]
        kind = "Bar"
        file = "/load"
        MAX = 0x10
        [[page.row]]
        name = "title"
        command = "mpc current"
        every = 1
        beside = true
        [[page.row]]
        [keys]
        REL_X = "next-page")");
    EXPECT_EQ(join(screen.pages, &Page::name), "s, s-2");
    EXPECT_EQ(screen.pages[0].turn, std::nullopt);
    EXPECT_EQ(screen.pages[1].turn, 60s);
    EXPECT_EQ(join(screen.rows, &Row::name), "text.1, bar.1, title, text.2");
    EXPECT_EQ(screen.rows[0].value, "a\n2");
    EXPECT_EQ(screen.rows[1].options, (Options{{"kind", "bar"}, {"max", "16"}}));
    EXPECT_EQ(screen.rows[1].source->every, 5s);
    EXPECT_EQ(screen.rows[2].source->words, (std::vector<std::string>{"sh", "-c", "mpc current"}));
    EXPECT_TRUE(screen.rows[2].beside && screen.rows[2].page == 1);
    ASSERT_EQ(screen.bindings.size(), 2U);
    EXPECT_EQ(screen.bindings[1].key, (Key{EV_REL, REL_X, -1}));
    EXPECT_EQ(screen.bindings[1].press.kind, Action::Kind::previous_page);
}

TEST(ScreenFile, TakesAnOptionExactlyIfTheDaemonDoes) {
    for (const schema::WidgetKind& kind : schema::widget_kinds) {
        for (const schema::Option& option : schema::option_table) {
            if ((option.uses & schema::use::layer) != 0 || option.help.empty()) {
                continue;
            }
            for (const std::string& value : std::vector<std::string>{
                     "0", "7", "900", "-1", "0.5", "true", "centre", "clock", "si", "5s", "8G",
                     "%Q", "../x", "Sans 900", std::string(65, 'x')}) {
                const std::string row =
                    fmt::format("kind = '{}'\n{} = '{}'", kind.name, option.name, value);
                EXPECT_EQ(mistake_in(row).empty(),
                          daemon_takes({{"kind", kind.name}, {std::string(option.name), value}}))
                    << row;
            }
        }
    }
}

TEST(ScreenFile, BlamesTheLineOfTheKeyAtFault) {
    EXPECT_THAT(mistake_in("wrap = true\nmarquee = true"),
                HasSubstr("s.toml:3: [page.row] marquee"));
    EXPECT_THAT(mistake_in("kind = 'clock'\nformat = '%Q'"),
                HasSubstr("s.toml:3: [page.row] format"));
    EXPECT_THAT(mistake_in("kind = 'bar'\nvalue = 'full'"),
                AllOf(HasSubstr("s.toml:3: [page.row] value"), HasSubstr("must be a number")));
    EXPECT_THAT(mistake_in("kind = 'bar'\nmin = '2k'\nmax = 900"),
                AllOf(HasSubstr("s.toml:1:"), HasSubstr("min must be less")));
    EXPECT_THAT(mistake_in("[keys]\nKEY_ENTER = { command = 'x', hold = 2 }"),
                HasSubstr("command: this belongs inside `press` or `hold`"));
}

TEST(ScreenFile, AUnitInFahrenheitConvertsTheReadingAndTheScale) {
    const Row row = screen_of("[[page.row]]\nkind='bar'\nsource='temperature'\nunit='°F'").rows[0];
    EXPECT_TRUE(row.source->fahrenheit);
    EXPECT_THAT(row.options, IsSupersetOf(Options{{"min", "68"}, {"max", "194"}}));
}

TEST(ScreenFile, AHistoryBelongsToTheRequestButNotToItsPassword) {
    const auto identity = [](const std::string& keys) {
        return screen_of("[[page.row]]\n" + keys).rows.front().identity;
    };
    std::set<std::string> all;
    for (const char* keys :
         {"url = 'http://a/x'", "url = 'http://a/y'", "url = 'http://a/x'\nbody.q = 1",
          "url = 'http://a/x'\nbody.q = 2", "mqtt = 'x'", "mqtt = 'y'",
          "mqtt = 'x'\n[mqtt]\nbroker = 'mqtt://b'", "command = 'x'", "command = 'x'\nenv.A = 1"}) {
        EXPECT_TRUE(all.insert(identity(keys)).second) << keys;
    }
    EXPECT_EQ(identity("url = 'http://me:word@a/x'"), identity("url = 'http://a/x'"));
}

} // namespace
} // namespace ssd1327::screen::test
