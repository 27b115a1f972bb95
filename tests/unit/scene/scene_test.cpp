// SPDX-License-Identifier: MIT
#include "fixture.h"

namespace ssd1327d::test {
namespace {

constexpr Rect tile{0, 0, 8, 8};
constexpr Rect strip{0, 0, 128, 16};
const OptionList marquee{
    {"kind", "text"}, {"marquee", "on"}, {"value", "A title that is far too long for its layer"}};

/// Creates layers until one is refused, and returns how many.
int fill_share(SceneModel& scene, const Caller& caller) {
    static int serial = 0;
    int count = 0;
    while (!refusal([&] { scene.create_layer(caller, fmt::format("l{}", ++serial), tile, {}); })) {
        ++count;
    }
    return count;
}

} // namespace

TEST_F(SceneFixture, ATransactionEndsTwoSecondsAfterTheFirstBegin) {
    scene.begin(user, "");
    scene.draw(user, "", filled(tile, 9));
    EXPECT_FALSE(scene.take_changes().picture);
    pass(milliseconds(1999));
    scene.begin(other_user, "");
    EXPECT_EQ(corner(), 0);
    pass(milliseconds(1));
    EXPECT_TRUE(scene.take_changes().picture);
    EXPECT_EQ(corner(), 9);
    EXPECT_EQ(scene.deadline(), std::nullopt);
}

TEST_F(SceneFixture, OnlyTheOwnerAndRootMayChangeALayer) {
    add("mine", tile, 5);
    const std::vector<std::function<void(const Caller&)>> changes{
        [&](const Caller& c) { scene.clear(c, "mine"); },
        [&](const Caller& c) { scene.begin(c, "mine"); },
        [&](const Caller& c) { scene.commit(c, "mine"); },
        [&](const Caller& c) { scene.adjust(c, "mine", [](Look& look) { look.z = 1; }); },
        [&](const Caller& c) { scene.create_layer(c, "mine", tile, {{"kind", "bar"}}); },
        [&](const Caller& c) { scene.set_value(c, "mine", "1"); },
        [&](const Caller& c) { scene.remove_layer(c, "mine"); },
    };
    for (const auto& change : changes) {
        EXPECT_EQ(scene.layer("mine").owner, user.user);
        EXPECT_EQ(refusal([&] { change(other_user); }), CallError::Kind::access_denied);
        EXPECT_EQ(refusal([&] { change({}); }), CallError::Kind::access_denied);
        EXPECT_EQ(refusal([&] { change({0}); }), std::nullopt);
    }
}

TEST_F(SceneFixture, EachUserHasAShareAndAllTogetherALimit) {
    EXPECT_EQ(fill_share(scene, {1}), 256);
    EXPECT_EQ(fill_share(scene, {2}), 256);
    EXPECT_EQ(fill_share(scene, {3}), 0);
    scene.remove_all_layers({1});
    EXPECT_EQ(scene.layers().size(), 256U);
    scene.remove_all_layers({0});
    EXPECT_TRUE(scene.layers().empty());
}

TEST_F(SceneFixture, LayersWithoutAnOwnerCountAgainstEveryUser) {
    EXPECT_EQ(fill_share(scene, {}), 64);
    EXPECT_EQ(fill_share(scene, {1}), 192);
    EXPECT_EQ(fill_share(scene, {2}), 192);
    scene.remove_all_layers({});
    EXPECT_EQ(fill_share(scene, {1}), 64);
    EXPECT_EQ(fill_share(scene, {}), 0);
}

TEST_F(SceneFixture, ALongCallMayComeOnlyEarlyInABatch) {
    const std::string text(limits::text_bytes, 'x');
    const auto after_work = [&](work::Units done) {
        return refusal([&] {
            scene.all_or_nothing([&] {
                scene.draw(user, "", filled(tile, 9));
                scene.meter().add(done);
                scene.draw(user, "", shown_text(text));
            });
        });
    };
    EXPECT_EQ(after_work(work::batch_limit / 2), CallError::Kind::limit_exceeded);
    EXPECT_TRUE(lit_pixels(scene.compose()).empty());
    EXPECT_EQ(after_work(work::batch_limit / 20), std::nullopt);
}

TEST_F(SceneFixture, ARerunStartsTheTimeOutAgain) {
    add("popup", tile, 5, {{"timeout_ms", "100"}});
    pass(milliseconds(60));
    add("popup", tile, 6, {{"timeout_ms", "100"}});
    scene.set_lit(false);
    EXPECT_EQ(scene.deadline(), now + milliseconds(100));
    pass(milliseconds(100));
    EXPECT_TRUE(scene.layers().empty());
}

TEST_F(SceneFixture, PagesTakeTurnsWhileThePanelIsLit) {
    add("a", tile, 1, {{"page", "a"}});
    scene.cycle_pages(500);
    EXPECT_EQ(scene.deadline(), std::nullopt);
    add("b", tile, 2, {{"page", "b"}});
    for (const int level : {1, 2, 1, 2}) {
        EXPECT_EQ(corner(), level);
        pass(milliseconds(300));
        scene.cycle_pages(500);
        pass(milliseconds(200));
    }
    scene.set_lit(false);
    EXPECT_EQ(scene.deadline(), std::nullopt);
    scene.remove_layer(user, "a");
    EXPECT_EQ(corner(), 2);
}

TEST_F(SceneFixture, AnEarlierNoticeComesBack) {
    scene.notify("long", 5000);
    const Frame first = scene.compose();
    scene.notify("short", 1000);
    EXPECT_TRUE(scene.take_changes().alert);
    EXPECT_NE(scene.compose(), first);
    pass(seconds(1));
    EXPECT_TRUE(same_picture(scene.compose(), first));
    pass(seconds(4));
    EXPECT_TRUE(lit_pixels(scene.compose()).empty());
}

TEST_F(SceneFixture, AWidgetThatDoesNotShowHasNoDeadline) {
    add("other", tile, 1, {{"page", "other"}});
    OptionList options = marquee;
    options.emplace_back("page", "music");
    scene.create_layer(user, "title", strip, options);
    EXPECT_EQ(scene.deadline(), std::nullopt);
    scene.show_page("music");
    const Look shown = scene.layer("title").look;
    for (const auto& hide : std::vector<std::function<void(Look&)>>{
             [](Look& look) { look.visible = false; }, [](Look& look) { look.opacity = 0; },
             [](Look& look) { look.origin.y = 128; }}) {
        EXPECT_NE(scene.deadline(), std::nullopt);
        scene.adjust(user, "title", hide);
        EXPECT_EQ(scene.deadline(), std::nullopt);
        scene.adjust(user, "title", [&](Look& look) { look = shown; });
    }
    scene.set_lit(false);
    EXPECT_EQ(scene.deadline(), std::nullopt);
    scene.set_lit(true);
    scene.set_value(user, "title", "Short");
    EXPECT_EQ(scene.deadline(), std::nullopt);
}

TEST_F(SceneFixture, AMarqueeRestsThenMovesByWholePixelsAndComesRound) {
    scene.create_layer(user, "title", strip, marquee);
    const Frame start = scene.compose();
    pass(milliseconds(1000));
    scene.set_value(user, "title", marquee.back().second);
    EXPECT_EQ(scene.deadline(), now + milliseconds(500));
    pass(milliseconds(500));
    const Frame moved = scene.compose();
    for (const Point pixel : lit_pixels(start)) {
        ASSERT_TRUE(pixel.x < 3 || moved.at(pixel.x - 1, pixel.y) == 15);
    }
    int steps = 0;
    for (; scene.deadline() == now + milliseconds(40) && steps < 1000; ++steps) {
        pass(milliseconds(40));
    }
    EXPECT_GT(steps, 128);
    EXPECT_TRUE(same_picture(scene.compose(), start));
}

TEST_F(SceneFixture, AClockWakesOnlyWhenItsTextCanChange) {
    scene.create_layer(user, "clock", strip, {{"kind", "clock"}});
    EXPECT_EQ(scene.deadline(), now + seconds(40));
    const Frame before = scene.compose();
    scene.take_changes();
    pass(seconds(40));
    const SceneChanges changes = scene.take_changes();
    EXPECT_TRUE(changes.picture && !changes.drawn && !changes.activity && !changes.state);
    EXPECT_NE(scene.compose(), before);
    pass(milliseconds(250));
    scene.set_value(user, "clock", "%T");
    EXPECT_EQ(scene.deadline(), now + milliseconds(750));
}

TEST_F(SceneFixture, AClockCatchesUpAfterASuspend) {
    scene.create_layer(user, "clock", strip, {{"kind", "clock"}});
    const Frame before = scene.compose();
    scene.set_lit(false);
    wall += seconds(3600);
    scene.set_lit(true);
    pass({});
    EXPECT_NE(scene.compose(), before);
}

TEST_F(SceneFixture, ManyDueWidgetsAreSpreadOverSeveralTurns) {
    for (int i = 0; i < 100; ++i) {
        scene.create_layer(user, fmt::format("c{}", i), {0, 0, 128, 128}, {{"kind", "clock"}});
    }
    pass(seconds(40));
    int turns = 1;
    for (; scene.deadline() <= now && turns < 100; ++turns) {
        pass({});
    }
    EXPECT_GT(turns, 1);
    EXPECT_EQ(scene.deadline(), now + seconds(60));
}

TEST_F(SceneFixture, SteadyDrawingAndValuesAreNotActivity) {
    scene.set_routine_gap(seconds(60));
    const auto draws_attention = [&] {
        scene.clear(user, "");
        return scene.take_changes().activity;
    };
    EXPECT_TRUE(draws_attention());
    pass(seconds(59));
    EXPECT_FALSE(draws_attention());
    pass(seconds(60));
    EXPECT_TRUE(draws_attention());

    scene.create_layer(user, "bar", strip, {{"kind", "bar"}});
    EXPECT_TRUE(scene.take_changes().activity);
    pass(seconds(600));
    scene.set_value(user, "bar", "3");
    const SceneChanges changes = scene.take_changes();
    EXPECT_TRUE(changes.drawn && !changes.activity);
}

TEST_F(SceneFixture, WidgetsOfAnySizeTakeAnyValue) {
    for (const char* kind : {"text", "bar", "gauge", "graph", "bars", "clock", "list"}) {
        for (const Size size : {Size{1, 1}, {2, 30}, {30, 2}, {13, 13}, {40, 21}, {1024, 9}}) {
            for (const char* label : {"", "A label"}) {
                scene.create_layer(user, "w", Rect::of(size), {{"kind", kind}, {"label", label}});
                for (const char* value : {"-1e18", "1e18", "1e-300", "0"}) {
                    EXPECT_EQ(refusal([&] { scene.set_value(user, "w", value); }), std::nullopt)
                        << kind;
                }
                scene.remove_layer(user, "w");
            }
        }
    }
}

} // namespace ssd1327d::test
