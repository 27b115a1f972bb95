// SPDX-License-Identifier: MIT
// Uses every name that this release added to the client's header, with a daemon that simulates a
// 128x128 SSD1327.
#include <poll.h>

#include <ssd1327/client.h>

#include "../../0.1.0/programs/check.h"

using namespace ssd1327::client;

void show_frames(Display& display) {
    const std::vector<std::uint8_t> whole(128 * 128 / 2, 0x12);
    Frames first = display.open_frames();
    Frames frames(std::move(first));
    frames.show(whole);
    assert(display.screenshot().gray4 == whole);

    const std::uint8_t corner[] = {0x34};
    display.create_layer("corner", {0, 0, 2, 1});
    frames = display.open_frames("corner");
    frames.show(corner);
    assert(display.screenshot().gray4.at(0) == 0x34);
}

void use_a_list(Display& display) {
    Layer list = display.create_layer("list", {0, 0, 64, 64}, {{"kind", "list"}});
    list.set_value(">a\nb\nc");
    list.step(2);
    assert(display.selected("list") == 2);
    Batch batch;
    batch.remove_all_layers();
    display.post(batch);
    assert(display.layer_properties().empty());
}

void watch_changes(Display& display) {
    pollfd news{display.watch(), POLLIN, 0};
    display.set_panel_property("Contrast", 77);
    Changes changes = display.take_changes();
    while (!changes.properties.contains("Contrast")) {
        assert(poll(&news, 1, 60'000) == 1);
        changes = display.take_changes();
    }
    assert(changes.properties.at("Contrast") == Value(77) && !changes.restarted);
    assert((Changes{true, {}}.restarted && Changes{.restarted = true, .properties = {}}.restarted));
}

int main() {
    Display display;
    show_frames(display);
    use_a_list(display);
    watch_changes(display);
    assert(display.hardware().at("plain_updates") == "false");
    display.take_warnings();
    display.draw_text(500, 500, "Outside");
    assert(!display.take_warnings().empty());
}
