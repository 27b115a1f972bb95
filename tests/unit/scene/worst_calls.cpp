// SPDX-License-Identifier: MIT
// Times the most expensive calls that the scene's limits allow. The figures are in docs/limits.md.
#include <ctime>
#include <random>

#include "base/call_error.h"
#include "service/scene/scene_service.h"
#include "support/bus_link.h"

namespace {

using namespace ssd1327d;

const Caller someone{getuid()};
constexpr int side = 512;
static_assert(side * side == limits::layer_pixels);

/// A new scene, so no glyph is cached yet. Drawing calls go through their D-Bus handlers.
struct Rig {
    explicit Rig(bool round = false) : scene(Screen{{128, 128}, round}, typesetter) {}

    void draw(std::string_view layer, const char* member, const auto&... arguments) {
        service.publish();
        sd_bus_message* made = nullptr;
        check(sd_bus_message_new_method_call(link.client.get(), &made, nullptr,
                                             dbus::object_path(layer).c_str(),
                                             dbus::canvas_interface, member));
        const dbus::Message call(made);
        dbus::append(made, arguments...);
        const dbus::Message reply = link.exchange(made);
        if (const sd_bus_error* error = sd_bus_message_get_error(reply.get())) {
            const auto* known = find_named(dbus::error_names, error->name);
            throw CallError(known ? known->value : CallError::Kind::failed, "{}", error->message);
        }
    }

    draw::Typesetter typesetter;
    SceneModel scene;
    Link link;
    SceneService service{link.server.get(), scene, refuse_frames};
};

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

void report(const std::string& what, const std::function<void(Rig&)>& call, bool round = false) {
    Rig rig(round);
    rig.scene.create_layer(someone, "large", {0, 0, side, side}, {});
    fmt::print("{:7.1f} ms  {}\n", milliseconds_for([&] { call(rig); }), what);
}

std::string text_of(const std::function<char32_t(int)>& letter,
                    std::size_t bytes = limits::text_bytes) {
    std::string text;
    for (int i = 0; text.size() + 4 <= bytes; ++i) {
        ssd1327::utf8::append(text, letter(i));
    }
    return text;
}

void report_text(const std::string& kind, const std::function<char32_t(int)>& letter) {
    const std::string text = text_of(letter);
    const auto draw_text = [&](const std::string& how, const OptionList& options) {
        report(fmt::format("DrawText {}, {}", how, kind),
               [&](Rig& rig) { rig.draw("large", "DrawText", 0, 0, text, options); });
    };
    report("ShowText, " + kind, [&](Rig& rig) { rig.draw("large", "ShowText", text); });
    draw_text("at the largest size", {{"size", "256"}});
    draw_text("one pixel wide", {{"width", "1"}, {"height", "9999"}});
    draw_text("shortened", {{"width", "99"}, {"wrap", "no"}});
    report("Notify, " + kind, [&](Rig& rig) { rig.scene.notify(text, 1); });
    report(
        "Notify on a round panel, " + kind,
        [&](Rig& rig) { rig.scene.notify(text_of(letter, 199), 1); }, true);
    for (const OptionList& widget :
         std::vector<OptionList>{{{"kind", "text"}, {"marquee", "on"}},
                                 {{"kind", "list"}},
                                 {{"kind", "qr"}},
                                 {{"kind", "text"}, {"columns", "on"}}}) {
        const std::string name = widget.back().first == "columns" ? "table" : widget[0].second;
        report(fmt::format("{} widget, {}", name, kind), [&](Rig& rig) {
            rig.scene.create_layer(someone, "widget", {0, 0, 256, 1024}, widget);
            rig.scene.set_value(someone, "widget", text);
        });
    }
    for (const int letters : {17, 300}) {
        const auto in_items = [&](int i) { return i % letters == 0 ? '\n' : letter(i % 2000); };
        const std::string items = '>' + text_of(in_items, limits::list_bytes).substr(1);
        report(fmt::format("longest list, of {} items, {}", std::ranges::count(items, '\n'), kind),
               [&](Rig& rig) {
                   rig.scene.create_layer(someone, "list", {0, 0, 256, 1024}, {{"kind", "list"}});
                   rig.scene.set_value(someone, "list", items);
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
        report(fmt::format("DrawPolygon that crosses itself, {} thick", thickness), [&](Rig& rig) {
            rig.scene.create_layer(someone, "tall", {0, 0, 256, 1024}, {});
            rig.draw("tall", "DrawPolygon", xy,
                     OptionList{{"thickness", thickness}, {"fill", "3"}});
        });
    }
}

void report_batch(const std::string& what, const std::function<void(Rig&, int)>& call) {
    int count = 0;
    report("Batch of " + what, [&](Rig& rig) {
        rig.scene.all_or_nothing([&] {
            for (; count < limits::batch_calls; ++count) {
                rig.scene.meter().admit(0);
                call(rig, count);
            }
        });
    });
    fmt::print("{:12}({} calls fit)\n", "", count);
}

void report_batches() {
    const auto drawings = [](const char* what, const char* layer, const auto&... call) {
        report_batch(what, [&](Rig& rig, int) { rig.draw(layer, call...); });
    };
    const std::string line = "Twenty letters or so";
    const std::vector<std::uint8_t> pixels(side * side);
    drawings("lines of text", "", "DrawText", 0, 0, line, OptionList{});
    drawings("ShowText", "", "ShowText", line);
    drawings("large letters", "large", "DrawText", 0, 0, std::string("@@"),
             OptionList{{"size", "256"}});
    drawings("full ellipses", "", "DrawEllipse", 0, 0, 128, 128, OptionList{{"fill", "3"}});
    drawings("thick lines", "", "DrawLine", 0, 0, 127, 127, OptionList{{"thickness", "200"}});
    drawings("large fills", "large", "FillRect", 1, 1, side, side, 3);
    drawings("large blits", "large", "Blit", 0, 0, side, side, std::string("gray8"), pixels);
    report_batch("new fonts", [](Rig& rig, int i) {
        rig.draw("", "DrawText", 0, 0, std::string("a世ا"),
                 OptionList{{"font", fmt::format("f{}", i)}, {"size", fmt::format("{}", 20 + i)}});
    });
    report_batch("gauges", [](Rig& rig, int i) {
        rig.scene.create_layer(someone, "gauge", {0, 0, 128, 128},
                               {{"kind", "gauge"}, {"value", fmt::format("{}", i)}});
    });
    report_batch("QR codes", [](Rig& rig, int) {
        rig.scene.create_layer(someone, "qr", {0, 0, 128, 128},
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
    Rig rig;
    for (const std::size_t bytes :
         {limits::text_bytes / 100, limits::text_bytes / 10, limits::text_bytes}) {
        const std::string text =
            text_of([](int i) { return i % 7 == 6 ? ' ' : 'a' + i % 26; }, bytes);
        const auto draw = [&] { rig.draw("", "DrawText", 0, 0, text, OptionList{{"wrap", "on"}}); };
        draw();
        fmt::print("{:7.2f} ms  wrapping {} bytes\n", milliseconds_for(draw), bytes);
    }
}

} // namespace

int main() try {
    constexpr std::array<char32_t, 5> scripts{'a', 0x627, 0x4E00, 0x5D0, 0x1F600};
    report_text("one word", [](int i) { return 'a' + i % 26; });
    report_text("one letter a line", [](int i) { return i % 2 == 0 ? 'a' + i % 26 : '\n'; });
    report_text("distinct ideographs", [](int i) { return 0x7000 + i; });
    report_text("distinct letters", [](int i) { return 0x100 + i; });
    report_text("mixed scripts", [&](int i) { return scripts[i % 5] + i / 5 % 20; });
    report_text("many fallback fonts", [](int i) { return 0x915 + i % 12 * 0x80 + i / 12 % 20; });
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
