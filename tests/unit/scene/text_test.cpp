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

TEST(Typesetter, ARememberedLineHasTheSamePictureAndPrice) {
    draw::Typesetter& typesetter = fonts();
    const auto price_of = [&](const std::function<void()>& call) {
        typesetter.restart_meter(false);
        call();
        return typesetter.meter().total();
    };
    std::mt19937 random(1);
    for (int round = 0; round < 900; ++round) {
        const std::array lines{"42%", "Ångström gjpqy", "שלום 世界", "a\u2028b",
                               " ",   "AVTo fit",       "-7.5 °C"};
        std::string line = round < 200 ? lines.at(round % lines.size()) : "";
        for (int i = line.empty() ? random_int(random, 1, 8) : 0; i > 0; --i) {
            line += static_cast<char>(random_int(random, ' ', '~'));
        }
        const draw::TextStyle style{.font = round % 4 != 0 ? "" : "serif",
                                    .size = random_int(random, 8, 17),
                                    .align = static_cast<draw::Align>(random_int(random, 0, 2)),
                                    .width = 30 * random_int(random, 1, 2)};
        const Point start{random_int(random, -9, 30), random_int(random, -2, 40)};
        Frame expected = random_frame(random, {64, 32});
        Frame remembered = expected;
        int width = 0;
        const work::Units price = price_of([&] {
            const draw::TextBlock block = typesetter.set(line, style);
            block.paint(expected, {start.x, start.y - block.baseline()}, round % 16);
            width = block.size().width;
        });
        EXPECT_EQ(price, price_of([&] { EXPECT_EQ(typesetter.width_of(line, style), width); }));
        EXPECT_EQ(price, price_of([&] {
                      EXPECT_EQ(typesetter.write(remembered, start, line, style, round % 16),
                                width);
                  }));
        ASSERT_TRUE(same_picture(remembered, expected)) << line;
    }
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
