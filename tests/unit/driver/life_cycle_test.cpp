// SPDX-License-Identifier: MIT
// Every profile, on every bus that it has, in every rotation.
#include <algorithm>

#include "rig.h"

namespace ssd1327::test {
namespace {

struct Module {
    const Profile* profile;
    Bus bus;
};

std::vector<Module> every_module() {
    std::vector<Module> modules;
    for (const Profile& profile : profiles()) {
        for (const Bus bus : profile.buses) {
            modules.push_back({&profile, bus});
        }
    }
    return modules;
}

std::string module_name(const testing::TestParamInfo<Module>& info) {
    std::string name = info.param.profile->name + '_' + std::string(to_string(info.param.bus));
    std::ranges::replace_if(name, [](char c) { return c == '-' || c == '.'; }, '_');
    return name;
}

/// The picture after one step of the scroll: the area moves by two pixels, and wraps.
Frame after_one_step(const Frame& picture, const Scroll& scroll) {
    const Rect area = scroll.area;
    using enum Scroll::Direction;
    const int dx = scroll.direction == right ? 2 : scroll.direction == left ? area.width - 2 : 0;
    const int dy = scroll.direction == down ? 2 : scroll.direction == up ? area.height - 2 : 0;
    Frame moved = picture;
    for (int y = 0; y < area.height; ++y) {
        for (int x = 0; x < area.width; ++x) {
            moved.set(area.x + (x + dx) % area.width, area.y + (y + dy) % area.height,
                      picture.at(area.x + x, area.y + y));
        }
    }
    return moved;
}

class LifeCycle : public testing::TestWithParam<Module> {
protected:
    void draw_at_random() {
        for (int i = 0; i < 4; ++i) {
            picture.fill(random_rect(rig.random, picture.size()),
                         random_int(rig.random, 0, max_level));
            picture.set(random_int(rig.random, 0, picture.width() - 1),
                        random_int(rig.random, 0, picture.height() - 1), i);
            settings.contrast = random_int(rig.random, 0, 255);
            ASSERT_TRUE(rig.shows(picture, settings));
        }
    }

    /// Along the glass's height, where the start line can do the work.
    void scroll_like_a_log() {
        // On 32 rows, only a small step saves enough.
        for (const int rows : rig.profile.size.height > 32 ? std::array{9, 23} : std::array{3, 2}) {
            picture = scrolled_up(rig.random, picture.rotated(settings.rotation), rows)
                          .rotated(inverse(settings.rotation));
            const int start_line = rig.module().registers().start_line;
            ASSERT_TRUE(rig.shows(picture, settings));
            ASSERT_NE(rig.module().registers().start_line, start_line);
        }
    }

    void scroll_by_hardware() {
        using enum Scroll::Direction;
        const bool sideways = static_cast<int>(settings.rotation) % 180 != 0;
        const bool forward = rig.random() % 2 == 0;
        Settings scrolling = settings;
        scrolling.scroll = {
            .direction = sideways ? (forward ? down : up) : (forward ? right : left),
            .area = {6, 10, 30, 20},
            .frames_per_step = 64};
        if (rig.profile.controller != Controller::ssd1327) {
            ASSERT_THROW(static_cast<void>(rig.driver->show(picture, scrolling)), Error);
            return;
        }
        ASSERT_TRUE(rig.shows(picture, scrolling));
        const double step_seconds = 64 / frame_rate(rig.profile, default_gray_table(rig.profile));
        rig.clock.sleep(std::chrono::milliseconds(static_cast<int>(1500 * step_seconds)));
        ASSERT_TRUE(
            same_picture(rig.module().glass(rig.clock.now()),
                         after_one_step(picture, *scrolling.scroll).rotated(settings.rotation)));
        picture.fill({7, 11, 3, 3}, max_level);
        ASSERT_TRUE(rig.shows(picture, settings));
    }

    void go_to(Power power) {
        settings.power = power;
        ASSERT_TRUE(rig.shows(picture, settings));
        ASSERT_EQ(rig.module().powered(), power != Power::off);
    }

    Rig rig{*GetParam().profile, {.bus = GetParam().bus, .controls = all_controls}};
    Settings settings;
    Frame picture;
};

TEST_P(LifeCycle, ShowsTheRightGlassAndBreaksNoRule) {
    for (const int degrees : {0, 90, 180, 270}) {
        SCOPED_TRACE(degrees);
        settings = {.rotation = Rotation{degrees}};
        picture = rig.noise(settings.rotation);
        ASSERT_NO_FATAL_FAILURE(go_to(Power::on));
        ASSERT_NO_FATAL_FAILURE(scroll_like_a_log());
        ASSERT_NO_FATAL_FAILURE(draw_at_random());
        ASSERT_NO_FATAL_FAILURE(scroll_by_hardware());
        ASSERT_NO_FATAL_FAILURE(go_to(Power::sleep));
        picture.fill({1, 1, 9, 9}, 5);
        for (const Power power : {Power::on, Power::off, Power::on, Power::sleep, Power::off}) {
            ASSERT_NO_FATAL_FAILURE(go_to(power));
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Every, LifeCycle, testing::ValuesIn(every_module()), module_name);

} // namespace
} // namespace ssd1327::test
