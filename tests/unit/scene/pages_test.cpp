// SPDX-License-Identifier: MIT
#include "fixture.h"

namespace ssd1327d::test {
namespace {

class PageOptions : public SceneFixture {
protected:
    /// A layer on the page that is named by its first letter, with these flags.
    void put(const std::string& name, const std::vector<std::string>& flags = {},
             const Caller& caller = user) {
        OptionList options{{"page", name.substr(0, 1)},
                           {"kind", "text"},
                           {"value", name},
                           {"lifetime", caller.user == user.user ? "persistent" : "client"}};
        for (const std::string& flag : flags) {
            options.emplace_back(flag, "true");
        }
        scene.create_layer(caller, name, {0, 0, 40, 20}, options);
    }

    std::string page() const { return scene.pages().current(); }

    /// The page after each of these steps.
    std::string pages_after(int steps, Duration step) {
        std::string seen;
        for (int i = 0; i < steps; ++i) {
            pass(step);
            seen += page();
        }
        return seen;
    }
};

TEST_F(PageOptions, ASkippedPageShowsOnlyWhenAskedFor) {
    put("s", {"page_skip"});
    scene.cycle_pages(1000);
    EXPECT_EQ(page(), "");
    put("a");
    EXPECT_EQ(scene.deadline(), std::nullopt);
    put("t");
    put("t", {"page_skip"});
    put("b");
    EXPECT_EQ(pages_after(4, seconds(1)), "baba");
    EXPECT_EQ(scene.pages().skipped_names(), (std::vector<std::string>{"s", "t"}));
    scene.show_page("t");
    put("t2");
    EXPECT_EQ(page(), "t");
    EXPECT_EQ(pages_after(2, seconds(1)), "ba");
    put("a", {"page_skip"});
    EXPECT_EQ(page(), "b");
    put("s");
    EXPECT_EQ(pages_after(2, seconds(1)), "sb");
}

TEST_F(PageOptions, TheTurnsWaitForAPageInFront) {
    for (const char* name : {"a", "b", "c"}) {
        put(name);
    }
    scene.cycle_pages(1000);
    EXPECT_EQ(pages_after(1, seconds(1)), "b");
    put("a2", {"page_front"});
    EXPECT_EQ(scene.deadline(), std::nullopt);
    EXPECT_EQ(pages_after(2, seconds(60)), "aa");
    put("a2");
    EXPECT_EQ(pages_after(2, milliseconds(600)), "bc");
    put("p", {"page_front", "page_skip"}, other_user);
    EXPECT_EQ(page(), "p");
    scene.drop_client(other_user.connection);
    EXPECT_EQ(page(), "c");
    scene.show_page("");
    put("b", {"page_front"});
    EXPECT_EQ(page(), "b");
    scene.remove_layer(user, "b");
    EXPECT_EQ(page(), "");
}

TEST_F(PageOptions, ShowPagePutsItAwayUntilItTurnsTrueAnew) {
    put("a");
    put("b", {"page_front"});
    scene.show_page("a");
    put("b", {"page_front"});
    EXPECT_EQ(page(), "a");
    put("b2", {"page_front"});
    EXPECT_EQ(page(), "b");
    scene.show_page("a");
    put("b");
    put("b", {"page_front"});
    EXPECT_EQ(page(), "b");
}

TEST_F(PageOptions, PagesInFrontTakeTurnsEvenUnderPopUps) {
    put("a");
    put("x", {"page_front"});
    put("y", {"page_front"});
    EXPECT_EQ(pages_after(5, seconds(5)), "yxxyy");
    std::string returned;
    for (int i = 0; i < 5; ++i) {
        put("p", {"page_front", "page_skip"});
        EXPECT_EQ(pages_after(1, seconds(3)), "p");
        put("p", {"page_skip"});
        returned += page();
        pass(seconds(4));
    }
    EXPECT_EQ(returned, "yyxxx");
}

TEST_F(PageOptions, ARestartKeepsWhatIsInFrontAndWhatWasPutAway) {
    put("a");
    put("x", {"page_front"});
    scene.show_page("a");
    put("y", {"page_front"});
    SceneModel restored{Screen{{128, 128}}, fonts()};
    const std::string saved = saved_form(scene);
    const RecordReader in(saved);
    for (const RecordReader::Field& part : in.fields()) {
        restored.restore(part);
    }
    EXPECT_EQ(restored.pages().current(), "y");
    restored.remove_layer(user, "y");
    EXPECT_EQ(restored.pages().current(), "a");
}

TEST_F(PageOptions, WhatComesAndGoesQuietlyIsNoActivity) {
    const auto expect_quiet = [&](const char* what) {
        const SceneChanges changes = scene.take_changes();
        EXPECT_TRUE(changes.picture) << what;
        EXPECT_FALSE(changes.activity || changes.update || changes.alert) << what;
    };
    put("a", {"quiet"});
    expect_quiet("a first page");
    put("a", {"quiet", "alert"});
    expect_quiet("new options");
    scene.adjust(user, "a", [](Look& look) { look.origin.x = 9; });
    expect_quiet("a move");
    put("b", {"page_front"});
    expect_quiet("a page in front");
    put("b");
    expect_quiet("the earlier page");
    scene.set_value(user, "a", "new");
    const SceneChanges changes = scene.take_changes();
    EXPECT_TRUE(changes.update && !changes.activity);
    scene.remove_layer(user, "a");
    expect_quiet("a page that goes");
    put("b2");
    EXPECT_TRUE(scene.take_changes().activity);
}

} // namespace
} // namespace ssd1327d::test
