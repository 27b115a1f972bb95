// SPDX-License-Identifier: MIT
// Two daemons get the same random calls. One of them is restarted from its saved state after every
// call, and nobody must be able to tell them apart.
#include <gtest/gtest.h>

#include "state/saved_state.h"
#include "support/frames.h"
#include "support/scene.h"

namespace ssd1327d {
namespace {

using namespace std::chrono_literals;
using ssd1327::test::random_int;

struct Twin {
    static inline const Config config =
        parse_config("[panel]\nwidth=48\nheight=32\n[bus]\ntype='sim'", "c");

    Twin(Time now, WallTime wall) { scene.advance(now, wall); }

    Controls controls{config, Time()};
    SceneModel scene{controls.screen(), test::fonts()};
};

using Step = std::function<void(Twin&)>;

class RandomCalls {
public:
    explicit RandomCalls(unsigned seed) : random_(seed) {}

    Step next() {
        const Caller caller{pick<std::optional<uid_t>>({1, 1, 1, 1, 0, 2, std::nullopt})};
        const std::string name = pick({"", "a", "b", "c-d"});
        const int number = random_int(random_, 0, 15);
        const ssd1327::Rect box{random_int(random_, -4, 20), random_int(random_, -4, 20),
                                pick({1, 25, 31, 60}), pick({9, 25, 31, 60})};
        const std::string text = value();
        const OptionList options = layer_options();
        const auto move = [=](Look& look) {
            look.origin = box.origin();
            look.z = number % 3;
            look.opacity = 100 - number;
            look.visible = number > 2;
        };
        const auto rotation = static_cast<ssd1327::Rotation>(90 * random_int(random_, 0, 3));
        const Step create = [=](Twin& t) { t.scene.create_layer(caller, name, box, options); };
        const Step set_value = [=](Twin& t) { t.scene.set_value(caller, name, text); };
        return pick<Step>({
            create,
            create,
            create,
            set_value,
            set_value,
            set_value,
            [=](Twin& t) { t.scene.draw(caller, name, test::filled(box, number)); },
            [=](Twin& t) { t.scene.clear(caller, name); },
            [=](Twin& t) { t.scene.begin(caller, name); },
            [=](Twin& t) { t.scene.begin(caller, name); },
            [=](Twin& t) { t.scene.commit(caller, name); },
            [=](Twin& t) { t.scene.adjust(caller, name, move); },
            [=](Twin& t) { t.scene.remove_layer(caller, name); },
            [=](Twin& t) {
                t.scene.show_page(number > 10 ? "one" : number > 3 ? "two" : "");
            },
            [=](Twin& t) { t.scene.cycle_pages(number * 1'000'000); },
            [=](Twin& t) { t.controls.fade_to(number, {}, Time()); },
            [=](Twin& t) {
                t.controls.set(&ClientSettings::rotation, rotation, Time());
                t.scene.set_screen(t.controls.screen());
            },
        });
    }

    Duration pause() { return pick<Duration>({0ms, 0ms, 0ms, 100ms, 900ms}); }

private:
    template <typename T>
    T pick(std::initializer_list<T> choices) {
        return choices.begin()[random_() % choices.size()];
    }

    std::string value() {
        return pick<std::string>({"", "1", "-2,5", "3\n1\n4", "a\n>b\n>c\n\n ", "%H:%M:%S",
                                  " Grüße ", "\uFEFF\uFEFFx", std::string(120, 'x'),
                                  std::string(limits::text_bytes - 1, '\n') + "x"});
    }

    OptionList layer_options() {
        OptionList options{{"page", pick({"", "", "one", "two"})},
                           {" Z", pick({"0", "1"})},
                           {"transparent", pick({"on", "off"})},
                           {"timeout_ms", pick({"0", "0", "3000"})}};
        const std::string kind =
            pick({"", "", "text", "bar", "gauge", "graph", "clock", "list", "qr", "qr"});
        if (!kind.empty()) {
            options.emplace_back("Kind", kind);
            if (random_() % 2 == 0) {
                options.emplace_back("value", value());
            }
        }
        return options;
    }

    std::mt19937 random_;
};

/// The refusal's message; empty if the step was done.
std::string outcome(const Step& step, Twin& twin) {
    try {
        step(twin);
        return {};
    } catch (const CallError& error) {
        return error.what();
    }
}

/// All that a client can ask about, besides the picture.
std::string properties_of(const Twin& twin) {
    std::string text =
        fmt::format("{} {} {}\n", *twin.controls.asked().contrast, twin.scene.pages().current(),
                    ssd1327::join(twin.scene.pages().names()));
    for (const Layer& layer : twin.scene.layers()) {
        const ssd1327::Rect area = layer.look.area();
        text += fmt::format("{} {} {} {} {} {} {} {} {} {} {} {}\n", layer.name, layer.kind_name(),
                            layer.page, layer.owner.value_or(99), area.x, area.y, area.width,
                            area.height, layer.look.z, layer.look.opacity, layer.look.visible,
                            layer.value);
    }
    return text;
}

TEST(Restart, AfterEveryCallLosesNothing) {
    int restarts_during_begin = 0;
    for (unsigned seed = 1; seed <= 12; ++seed) {
        RandomCalls calls(seed);
        Time now = steady_now() + 24h; // Ahead of the time at which any SceneModel is made.
        WallTime wall(1'800'000'000s);
        Twin steady(now, wall);
        auto restarted = std::make_unique<Twin>(now, wall);
        std::string file = encode_state(restarted->controls, restarted->scene);

        for (int call = 1; call <= 250; ++call) {
            SCOPED_TRACE(fmt::format("seed {}, call {}", seed, call));
            const ClientSettings settings = restarted->controls.saved();
            const Step step = calls.next();
            ASSERT_EQ(outcome(step, *restarted), outcome(step, steady));
            const Duration pause = calls.pause();
            steady.scene.advance(now += pause, wall += pause);
            restarted->scene.advance(now, wall);

            // As in the daemon, the file is written only when something says that it changed.
            if (restarted->scene.take_changes().state || restarted->controls.saved() != settings) {
                file = encode_state(restarted->controls, restarted->scene);
            }
            restarted = std::make_unique<Twin>(now, wall);
            ASSERT_EQ(decode_state(file, restarted->controls, restarted->scene),
                      std::vector<std::string>{});
            restarted->scene.take_changes();

            ASSERT_EQ(properties_of(*restarted), properties_of(steady));
            ASSERT_TRUE(
                ssd1327::test::same_picture(restarted->scene.compose(), steady.scene.compose()));
            restarts_during_begin += std::ranges::any_of(
                steady.scene.layers(),
                [](const Layer& layer) { return layer.transaction.has_value(); });
        }
    }
    EXPECT_GT(restarts_during_begin, 300);
}

} // namespace
} // namespace ssd1327d
