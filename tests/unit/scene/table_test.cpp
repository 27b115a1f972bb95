// SPDX-License-Identifier: MIT
#include "fixture.h"
#include "scene/widgets/theme.h"

namespace ssd1327d::test {
namespace {

class Table : public SceneFixture {
protected:
    static OptionList options_for(const std::string& value) {
        return {{"kind", "text"}, {"columns", "true"}, {"size", "10"}, {"value", value}};
    }

    Frame drawn(const std::string& value, Size size) {
        expected = Frame({128, 128});
        scene.create_layer(user, "t", Rect::of(size), options_for(value));
        return scene.compose();
    }

    static int width_of(std::string_view text) { return fonts().width_of(text, {.size = 10}); }

    /// Adds a column that starts at `x`, or with Align::right ends there, to what is expected.
    void column(int x, draw::Align align, const std::vector<std::string>& cells) {
        int baseline = 11;
        for (const std::string& cell : cells) {
            const int left = x + draw::indent_for(align, -width_of(cell));
            fonts().write(expected, {left, baseline}, cell, {.size = 10}, 15);
            baseline += 12;
        }
    }

    Frame expected;
};

TEST_F(Table, PutsTextsLeftAndFiguresRightOverTheWidth) {
    const Frame frame = drawn("Disk\tUse\nsda1\t7%\r\n md127 \t100%\nusb\tn/a\nend", {128, 64});
    column(2, draw::Align::left, {"Disk", "sda1", "md127", "usb", "end"});
    column(126, draw::Align::right, {"Use", "7%", "100%", "n/a"});
    EXPECT_TRUE(same_picture(frame, expected));
}

TEST_F(Table, TakesAnAddressForText) {
    const Frame frame = drawn("1:05\t10.0.0.2\n12:30\t10.0.0.200", {128, 28});
    column(2 + width_of("12:30"), draw::Align::right, {"1:05", "12:30"});
    column(126 - width_of("10.0.0.200"), draw::Align::left, {"10.0.0.2", "10.0.0.200"});
    EXPECT_TRUE(same_picture(frame, expected));
}

TEST_F(Table, CutsTheWidestTextFirst) {
    Frame frame = drawn("up\ta very long name of a container\t123456", {128, 28});
    const int start = 2 + width_of("up") + Theme::gap;
    const Rect cut{start, 0, 126 - width_of("123456") - Theme::gap - start, 28};
    column(2, draw::Align::left, {"up"});
    column(126, draw::Align::right, {"123456"});
    EXPECT_FALSE(same_picture(frame, expected));
    frame.fill(cut, 0);
    EXPECT_TRUE(same_picture(frame, expected));
}

TEST_F(Table, FitsWhatMeasureGivesAndSaysWhenRowsAreLeftOut) {
    const std::string value = "a\t1\nbbb\t22\ncc\t333";
    const Room room = scene.measure_widget(options_for(value), 1, 128).all().front();
    Frame frame = drawn(value, {room.width, room.height});
    column(2, draw::Align::left, {"a", "bbb", "cc"});
    column(2 + width_of("bbb") + Theme::gap + width_of("333"), draw::Align::right,
           {"1", "22", "333"});
    EXPECT_TRUE(same_picture(frame, expected));

    frame = drawn(value, {128, room.height - 1});
    column(126, draw::Align::right, {"1"});
    column(2, draw::Align::left, {"a"});
    fonts().write(expected, {2, 23}, "…", {.size = 10}, 9);
    EXPECT_TRUE(same_picture(frame, expected));
}

} // namespace
} // namespace ssd1327d::test
