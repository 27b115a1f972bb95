// SPDX-License-Identifier: MIT
// Uses every name in the client's header, with a daemon that simulates a 128x128 SSD1327.
#include <ssd1327/client.h>

#include "check.h"

using namespace ssd1327::client;
using namespace std::chrono_literals;

/// The two pixels at the top left.
int corner(Display& display) {
    const Screenshot shot = display.screenshot();
    assert((shot.size == Extent{128, 128} && shot.size == Extent{.width = 128, .height = 128}));
    return shot.gray4.at(0);
}

void draw(Display& display) {
    Canvas& canvas = display;
    const Area area{0, 0, 20, 10};
    const int triangle[] = {0, 0, 9, 0, 0, 9};
    canvas.show_text("Hi");
    const auto draw_each = [&](const auto&... options) {
        canvas.draw_text(0, 0, "Hi", options...);
        canvas.draw_line(0, 0, 9, 9, options...);
        canvas.draw_rect(area, options...);
        canvas.draw_ellipse(area, options...);
        canvas.draw_arc(area, 0, 90, options...);
        canvas.draw_polygon(triangle, options...);
    };
    draw_each();
    draw_each(Options{{"level", "9"}});
    assert(display.measure_text("Hi", {{"size", "30"}}).width > display.measure_text("Hi").width);

    const std::uint8_t pixels[] = {0x12};
    canvas.blit({.x = 0, .y = 0, .width = 2, .height = 1}, "gray4", pixels);
    assert(corner(display) == 0x12);
    display.begin();
    canvas.fill_rect(area, 3);
    canvas.set_pixel(1, 0, 4);
    display.commit();
    assert(corner(display) == 0x34);
    canvas.clear();
    assert(corner(display) == 0);
}

void use_layers(Display& display) {
    Scene& scene = display;
    Layer bar = scene.create_layer("bar", {0, 0, 64, 16}, {{"kind", "bar"}, {"page", "one"}});
    display.begin("bar");
    bar.set_value("42");
    bar.set_x(1);
    bar.set_y(2);
    bar.set_z(3);
    bar.set_opacity(4);
    scene.layer("bar").set_visible(false);
    display.commit("bar");
    const Properties layer = display.layer_properties().at(0);
    assert(std::get<std::string>(layer.at("Value")) == "42" &&
           !std::get<bool>(layer.at("Visible")));
    assert(layer.at("X") == Value(1) && layer.at("Y") == Value(2) && layer.at("Z") == Value(3));
    assert(layer.at("Opacity") == Value(4) && display.size("bar").width == 64);

    scene.show_page("one");
    scene.cycle_pages(0ms);
    scene.notify("Hi", 0ms);
    assert(std::get<std::vector<std::string>>(display.scene_properties().at("Pages")).size() == 1);
    assert(thrown_by<Error>([&] { bar.set_pixel(0, 0, 1); }).kind() == Error::Kind::not_supported);

    Batch batch;
    batch.remove_layer("bar");
    batch.create_layer("plain", {0, 0, 8, 8}).set_pixel(0, 0, 7);
    assert(batch.calls() == 3);
    display.apply(batch);
    assert(corner(display) == 0x70);
    const Error error = thrown_by<Error>([&] { display.apply(batch); });
    assert(error.kind() == Error::Kind::not_found && error.call() == 0U);
}

void control(Display& display) {
    const std::vector<int> table = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 20, 40};
    display.fade_to(9, 0ms);
    display.set_contrast(77);
    display.set_rotation(180);
    display.set_mode("inverse");
    display.set_gamma(2.2);
    display.set_gray_table(table);
    display.start_scroll("left", {0, 0, 64, 32}, 64);
    display.stop_scroll();
    display.set_power("sleep");
    display.wake();
    display.reset();
    display.self_test();
    display.sync();
    display.check_health();
    const Properties panel = display.panel_properties();
    assert(panel.at("Contrast") == Value(77) && panel.at("Rotation") == Value(180));
    assert(panel.at("GrayTable") == Value(table) && std::get<double>(panel.at("FrameRate")) > 0);
    assert(display.statistics().at("flushes") > 0 && display.size().height == 128);
}

void handle_errors(Display& display) {
    using enum Error::Kind;
    assert(thrown_by<Error>([&] { display.set_contrast(256); }).kind() == invalid_argument);
    const auto huge = [&] { display.create_layer("huge", {0, 0, 100'000, 100'000}); };
    assert(thrown_by<Error>(huge).kind() == limit_exceeded);
    for (const Address& absent : {Address{true, "absent", false},
                                  Address{.session = true, .name = "absent", .activate = false}}) {
        assert(thrown_by<Error>([&] { Display(absent).sync(); }).kind() == no_daemon);
    }
    for (const Error::Kind kind : {panel_fault, access_denied, failed}) {
        assert(Error(kind, "a").kind() == kind && Error(kind, "a", 1).call() == 1U);
    }
}

int main() {
    assert(Address::from_environment().session);
    Display display;
    draw(display);
    use_layers(display);
    control(display);
    handle_errors(display);
}
