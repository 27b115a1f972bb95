// SPDX-License-Identifier: MIT
// Times the dearest calls that the scene's limits allow. The figures are in docs/limits.md.
#include <glib.h>

#include <ctime>
#include <random>

#include "base/call_error.h"
#include "scene/scene.h"

namespace {

using namespace ssd1327d;

const Caller someone{1000, ":1.1"};
constexpr int side = 512;
static_assert(side * side == limits::layer_pixels);

/// Processor time, which other programs disturb less than they do the clock.
double milliseconds_for(const std::function<void()>& call) {
    const std::clock_t start = std::clock();
    try {
        call();
    } catch (const CallError& error) {
        if (error.kind() != CallError::Kind::limit_exceeded) {
            throw;
        }
    }
    return 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// On a new scene, so that no glyph is cached yet.
void report(const std::string& what, const std::function<void(SceneModel&)>& call,
            bool round = false) {
    draw::Typesetter typesetter;
    SceneModel scene(Screen{{128, 128}, round}, typesetter);
    scene.create_layer(someone, "large", {0, 0, side, side}, {});
    fmt::print("{:7.1f} ms  {}\n", milliseconds_for([&] { call(scene); }), what);
}

std::string text_of(const std::function<gunichar(int)>& letter,
                    std::size_t bytes = limits::text_bytes) {
    std::string text;
    for (int i = 0; text.size() + 4 <= bytes; ++i) {
        std::array<char, 6> encoded{};
        text.append(encoded.data(), g_unichar_to_utf8(letter(i), encoded.data()));
    }
    return text;
}

void report_text(const std::string& kind, const std::function<gunichar(int)>& letter) {
    const std::string text = text_of(letter);
    const auto draw = [&](const char* what, const canvas::Drawing& drawing) {
        report(fmt::format("{}, {}", what, kind),
               [&](SceneModel& scene) { scene.draw(someone, "large", drawing); });
    };
    draw("ShowText", canvas::ShowText{text});
    draw("DrawText at the largest size", canvas::DrawText{{}, text, {{"size", "256"}}});
    draw("DrawText one pixel wide",
         canvas::DrawText{{}, text, {{"width", "1"}, {"height", "9999"}}});
    draw("DrawText shortened", canvas::DrawText{{}, text, {{"width", "99"}, {"wrap", "no"}}});
    report("Notify, " + kind, [&](SceneModel& scene) { scene.notify(text, 1); });
    report(
        "Notify on a round panel, " + kind,
        [&](SceneModel& scene) { scene.notify(text_of(letter, 199), 1); }, true);
    for (const OptionList& widget : std::vector<OptionList>{
             {{"kind", "text"}, {"marquee", "on"}}, {{"kind", "list"}}, {{"kind", "qr"}}}) {
        report(fmt::format("{} widget, {}", widget[0].second, kind), [&](SceneModel& scene) {
            scene.create_layer(someone, "widget", {0, 0, 256, 1024}, widget);
            scene.set_value(someone, "widget", text);
        });
    }
}

void report_polygons() {
    std::mt19937 random(1);
    std::vector<std::int32_t> xy(2 * limits::polygon_points);
    for (std::size_t i = 0; i < xy.size(); i += 2) {
        xy[i] = static_cast<int>(random() % 256);
        xy[i + 1] = i % 4 == 0 ? 0 : 1023;
    }
    for (const char* thickness : {"2", "30", "250", "2000000000"}) {
        report(fmt::format("DrawPolygon that crosses itself, {} thick", thickness),
               [&](SceneModel& scene) {
                   scene.create_layer(someone, "tall", {0, 0, 256, 1024}, {});
                   scene.draw(someone, "tall",
                              canvas::DrawPolygon{xy, {{"thickness", thickness}, {"fill", "3"}}});
               });
    }
}

void report_batch(const std::string& what, const std::function<void(SceneModel&, int)>& call) {
    int count = 0;
    report("Batch of " + what, [&](SceneModel& scene) {
        scene.batch([] { return true; }, [&] { call(scene, count++); });
    });
    fmt::print("{:12}({} calls fit)\n", "", count);
}

void report_batches() {
    const auto drawings = [](const char* what, const char* layer, const canvas::Drawing& drawing) {
        report_batch(what, [&](SceneModel& scene, int) { scene.draw(someone, layer, drawing); });
    };
    const std::vector<std::uint8_t> pixels(side * side);
    drawings("lines of text", "", canvas::DrawText{{}, "Twenty letters or so"});
    drawings("ShowText", "", canvas::ShowText{"Twenty letters or so"});
    drawings("large letters", "large", canvas::DrawText{{}, "@@", {{"size", "256"}}});
    drawings("full ellipses", "", canvas::DrawEllipse{{0, 0, 128, 128}, {{"fill", "3"}}});
    drawings("thick lines", "", canvas::DrawLine{{0, 0}, {127, 127}, {{"thickness", "200"}}});
    drawings("large fills", "large", canvas::FillRect{{1, 1, side, side}, 3});
    drawings("large blits", "large", canvas::Blit{{0, 0, side, side}, "gray8", pixels});
    report_batch("new fonts", [](SceneModel& scene, int i) {
        scene.draw(someone, "",
                   canvas::DrawText{
                       {},
                       "a世ا",
                       {{"font", fmt::format("f{}", i)}, {"size", fmt::format("{}", 20 + i)}}});
    });
    report_batch("gauges", [](SceneModel& scene, int i) {
        scene.create_layer(someone, "gauge", {0, 0, 128, 128},
                           {{"kind", "gauge"}, {"value", fmt::format("{}", i)}});
    });
    report_batch("QR codes", [](SceneModel& scene, int) {
        scene.create_layer(someone, "qr", {0, 0, 128, 128},
                           {{"kind", "qr"}, {"value", std::string(300, 'a')}});
    });
}

void report_growth() {
    draw::Typesetter typesetter;
    for (const std::size_t count :
         {limits::layers.total / 100, limits::layers.total / 10, limits::layers.total - 2}) {
        SceneModel scene(Screen{{128, 128}}, typesetter);
        for (std::size_t i = 0; i < count; ++i) {
            scene.create_layer({static_cast<uid_t>(i % 4)}, fmt::format("l{}", i), {1, 0, 127, 63},
                               {{"opacity", "50"}});
        }
        RecordWriter out;
        fmt::print("{:7.2f} ms  composing {} translucent half-screen layers\n",
                   milliseconds_for([&] { scene.compose(); }), count);
        fmt::print("{:7.2f} ms  saving them\n", milliseconds_for([&] { scene.save(out); }));
    }
    SceneModel scene(Screen{{128, 128}}, typesetter);
    for (const std::size_t bytes :
         {limits::text_bytes / 100, limits::text_bytes / 10, limits::text_bytes}) {
        const std::string text =
            text_of([](int i) { return i % 7 == 6 ? ' ' : 'a' + i % 26; }, bytes);
        const auto draw = [&] {
            scene.draw(someone, "", canvas::DrawText{{}, text, {{"wrap", "on"}}});
        };
        draw();
        fmt::print("{:7.2f} ms  wrapping {} bytes\n", milliseconds_for(draw), bytes);
    }
}

} // namespace

int main() try {
    constexpr std::array<gunichar, 5> scripts{'a', 0x627, 0x4E00, 0x5D0, 0x1F600};
    report_text("one word", [](int i) { return 'a' + i % 26; });
    report_text("one letter a line", [](int i) { return i % 2 == 0 ? 'a' + i % 26 : '\n'; });
    report_text("distinct ideographs", [](int i) { return 0x7000 + i; });
    report_text("distinct letters", [](int i) { return 0x100 + i; });
    report_text("mixed scripts", [&](int i) { return scripts[i % 5] + i / 5 % 20; });
    report_text("mixed directions", [](int i) { return i % 2 == 0 ? 'a' : 0x5D0; });
    report_text("stacked accents", [](int i) { return i == 0 ? 'a' : 0x300 + i % 20; });
    report_text("tabs and controls", [](int i) { return i % 2 == 0 ? '\t' : 1; });
    report_polygons();
    report_batches();
    report_growth();
} catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
}
