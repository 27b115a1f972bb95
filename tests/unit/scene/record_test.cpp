// SPDX-License-Identifier: MIT
#include "fixture.h"

namespace ssd1327d::test {
namespace {

class SceneRecord : public SceneFixture {
protected:
    void furnish() {
        scene.draw(user, "", filled({100, 0, 9, 70}, 7));
        add("plain", {3, 3, 9, 5}, 12, {{"opacity", "50"}, {"transparent", "yes"}});
        add("first", {0, 0, 4, 4}, 3, {{"page", "one"}});
        scene.adjust(user, "plain", [](Look& look) { look.origin.x = 98; });
        int y = 0;
        for (const auto& [kind, value] : OptionList{{"text", "Grüße"},
                                                    {"bar", "42,5"},
                                                    {"gauge", "7"},
                                                    {"graph", "1\n5\n3.25"},
                                                    {"clock", "noon"},
                                                    {"list", "1\n>2\n>3"},
                                                    {"qr", "x"}}) {
            scene.create_layer(other_user, kind, {y % 2 * 48, y / 2 * 30, 48, 30},
                               {{"kind", kind}, {"value", value}, {"page", "two"}});
            ++y;
        }
        scene.set_value(other_user, "graph", "2");
        scene.set_value(other_user, "list", "0");
        scene.show_page("two");
        scene.cycle_pages(9000);
        scene.advance(now);
    }

    void restore_from(const std::string& record) {
        const RecordReader in(record);
        for (const RecordReader::Field& part : in.fields()) {
            restored.restore(part);
        }
    }

    SceneModel restored{Screen{{128, 128}}, fonts()};
};

TEST_F(SceneRecord, BringsBackThePictureAndAllItsParts) {
    furnish();
    restore_from(saved_form(scene));
    EXPECT_TRUE(same_picture(restored.compose(), scene.compose()));
    EXPECT_EQ(saved_form(restored), saved_form(scene));
    EXPECT_EQ(restored.layer("graph").owner, other_user.user);
    EXPECT_EQ(restored.layer("graph").value, "2");
    EXPECT_NE(restored.pages().next_turn(), std::nullopt);
}

TEST_F(SceneRecord, AValueThatAnEarlierReleaseTookCostsOnlyItself) {
    scene.create_layer(user, "w", {0, 0, 128, 40},
                       {{"kind", "graph"}, {"unit", "kWh"}, {"value", "1\n2\n5 kWh"}});
    std::string record = saved_form(scene);
    ssd1327::substitute(record, "5 kWh", "5 kVA");
    restore_from(record);
    scene.create_layer(user, "gap", {0, 0, 128, 40},
                       {{"kind", "graph"}, {"unit", "kWh"}, {"value", "1\n2\nnull"}});
    EXPECT_TRUE(same_picture(*restored.layer("w").look.picture, *scene.layer("gap").look.picture));
}

TEST_F(SceneRecord, LeavesOutWhatIsPassing) {
    add("client", {0, 0, 8, 8}, 5, {{"lifetime", "client"}});
    add("brief", {0, 0, 8, 8}, 5, {{"timeout_ms", "100"}});
    scene.create_layer(user, "longer", {0, 0, 8, 8}, {{"timeout_ms", "900000"}});
    scene.notify("Hello", 1000);
    restored.advance(now + seconds(600));
    restore_from(saved_form(scene));
    EXPECT_TRUE(lit_pixels(restored.compose()).empty());
    EXPECT_EQ(restored.layers().size(), 1U);
    EXPECT_EQ(restored.deadline(), now + seconds(900));
}

TEST_F(SceneRecord, AValueKeepsItsAge) {
    scene.create_layer(user, "w", {0, 0, 128, 40},
                       {{"kind", "graph"},
                        {"stale_ms", "9s"},
                        {"decimal", "comma"},
                        {"value", "1,234\nnull\n2k"}});
    restored.advance(now + seconds(4));
    restore_from(saved_form(scene));
    EXPECT_TRUE(same_picture(restored.compose(), scene.compose()));
    EXPECT_EQ(restored.deadline(), now + seconds(9));

    pass(seconds(20));
    restored.advance(now);
    restore_from(saved_form(scene));
    EXPECT_TRUE(same_picture(restored.compose(), scene.compose()));
    EXPECT_EQ(restored.deadline(), std::nullopt);
}

TEST_F(SceneRecord, FitsAScreenOfAnotherSize) {
    scene.draw(user, "", filled({0, 0, 128, 128}, 7));
    restored.set_screen({{63, 200}});
    restore_from(saved_form(scene));
    Frame expected({63, 200});
    expected.fill({0, 0, 63, 128}, 7);
    EXPECT_TRUE(same_picture(restored.compose(), expected));
}

TEST_F(SceneRecord, AnOpenBeginStaysOpenUntilItsTimeIsUp) {
    scene.begin(user, "");
    scene.draw(user, "", filled({0, 0, 99, 99}, 9));
    restored.advance(now + seconds(1));
    restore_from(saved_form(scene));
    EXPECT_TRUE(lit_pixels(restored.compose()).empty());
    EXPECT_EQ(restored.deadline(), now + seconds(2));
    restored.advance(now + seconds(2));
    EXPECT_EQ(restored.compose().at(0, 0), 9);
}

TEST_F(SceneRecord, SkipsThePartsAndFieldsOfALaterRelease) {
    furnish();
    RecordWriter unknown;
    unknown.field("hologram", "anything");
    RecordWriter later = unknown;
    const std::string saved = saved_form(scene);
    const RecordReader parts(saved);
    for (const auto& [name, value] : parts.fields()) {
        later.field(name, unknown.bytes() + std::string(value));
    }
    restore_from(later.bytes());
    EXPECT_EQ(saved_form(restored), saved);
}

} // namespace
} // namespace ssd1327d::test
