// SPDX-License-Identifier: MIT
#include <cmath>

#include "fixture.h"

namespace ssd1327d::test {

TEST(FittedText, KeepsInsideTheMarginAndTheCircle) {
    const std::vector<std::string> texts{"W",
                                         "Hi",
                                         "Backup finished",
                                         "Ångström gjpqy",
                                         "你好，世界",
                                         "The quick brown fox jumps over the lazy dog",
                                         std::string(70, 'm'),
                                         std::string(limits::text_bytes, 'x')};
    for (const Screen& screen : {Screen{{128, 128}, true, 0}, Screen{{128, 128}, true, 4},
                                 Screen{{96, 96}, false, 2}, Screen{{64, 128}, false, 1}}) {
        SceneModel scene(screen, fonts());
        const auto expect_inside = [&](const std::string& text) {
            const auto lit = lit_pixels(scene.compose());
            EXPECT_FALSE(lit.empty()) << text;
            for (const Point pixel : lit) {
                const double x = std::abs(pixel.x + 0.5 - screen.size.width / 2.0) + screen.margin;
                const double y = std::abs(pixel.y + 0.5 - screen.size.height / 2.0) + screen.margin;
                ASSERT_TRUE(x < screen.size.width / 2.0 && y < screen.size.height / 2.0) << text;
                ASSERT_TRUE(!screen.round || std::hypot(x, y) <= 64) << text;
            }
        };
        for (const std::string& text : texts) {
            scene.draw(user, "", shown_text(text));
            expect_inside(text);
            scene.clear(user, "");
            scene.notify(text, 1000);
            expect_inside(text);
            scene.notify("", 0);
        }
    }
}

TEST(FittedText, BreaksAWordOnlyIfItMust) {
    draw::Typesetter typesetter;
    const auto lines = [&](const std::string& text) {
        return fit_text(typesetter, text, {{0, 0, 128, 128}}, limits::font_size).block.ink().size();
    };
    EXPECT_EQ(lines("Internationalisation"), 1U);
    EXPECT_EQ(lines("Hello world"), 2U);
    EXPECT_GT(lines(std::string(40, 'm')), 1U);
}

TEST(Typesetter, WhatDoesNotFitEndsInAnEllipsis) {
    draw::Typesetter typesetter;
    const auto painted = [&](const char* text, const draw::TextStyle& style) {
        Frame frame({128, 64});
        typesetter.set(text, style).paint(frame, {}, 15);
        return frame;
    };
    EXPECT_TRUE(same_picture(painted("one\ntwo\nthree", {.height = 32}), painted("one\ntwo…", {})));
    EXPECT_TRUE(same_picture(
        painted("one two six", {.wrap = draw::Wrap::anywhere, .width = 40, .height = 32}),
        painted("one\ntwo…", {})));
    EXPECT_TRUE(same_picture(painted("mmmmmmmm", {.width = 40}), painted("mm…", {})));
}

TEST(Typesetter, DroppingItsFontsChangesNoPicture) {
    draw::Typesetter typesetter;
    Frame before({128, 16});
    Frame after({128, 16});
    const draw::TextBlock block = typesetter.set("Still here", {});
    block.paint(before, {}, 15);
    for (int size = 1; size <= 100; ++size) {
        typesetter.set("x", {.font = "No Such Font", .size = size});
    }
    block.paint(after, {}, 15);
    EXPECT_TRUE(same_picture(after, before));
    after = Frame({128, 16});
    typesetter.set("Still here", {.font = "No Such Font"}).paint(after, {}, 15);
    EXPECT_TRUE(same_picture(after, before));
}

} // namespace ssd1327d::test
