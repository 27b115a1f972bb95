// SPDX-License-Identifier: MIT
// Uses every name in the headers of libssd1327. Each struct is initialised by position and by name.
#include <ssd1327/error.h>
#include <ssd1327/frame.h>
#include <ssd1327/geometry.h>
#include <ssd1327/panel.h>
#include <ssd1327/profile.h>
#include <ssd1327/wiring.h>

#include "check.h"

using namespace ssd1327;

constexpr GrayTable table = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 20, 40};

void use_geometry() {
    constexpr Rect rect{1, 2, 3, 4};
    static_assert(rect == Rect{.x = 1, .y = 2, .width = 3, .height = 4});
    static_assert(rect.origin() == Point{1, 2} && rect.origin() == Point{.x = 1, .y = 2});
    static_assert(rect.size() == Size{3, 4} && rect.size() == Size{.width = 3, .height = 4});
    static_assert(rect.right() == 4 && rect.bottom() == 6 && !rect.empty());
    static_assert(intersect(rect, Rect::of({2, 3})) == Rect{1, 2, 1, 1});
    static_assert(inverse(Rotation::cw90) == Rotation::cw270 && Rotation(90) == Rotation::cw90);
    static_assert(rotated(rect.size(), Rotation::none) == rect.size());
    static_assert(rotated(rect, {10, 10}, Rotation::cw180) == Rect{6, 4, 3, 4});
}

void use_frames() {
    const std::uint8_t gray4[] = {0x12, 0x34};
    const Frame given({2, 2}, gray4);
    assert((given.size() == Size{2, 2} && given.width() == 2 && given.height() == 2));
    assert(given.stride() == 1 && given.bytes().size() == 2 && given.row(1)[0] == 0x34);
    assert(given.rotated(Rotation::cw90).at(0, 0) == 3 && given.shifted({1, 0}).at(1, 0) == 1);

    Frame drawn(Size{2, 2});
    drawn.fill({0, 0, 2, 1}, 1);
    drawn.set(1, 0, 2);
    drawn.row(1)[0] = 0x34;
    assert(drawn == given && drawn != Frame() && max_level == 15);
}

void use_profiles() {
    // No module is like this; neighbouring values differ, so that a field that moves is noticed.
    // clang-format off
    const Profile by_position{
        "a", "b", "c", Controller::ssd1328, {Bus::spi}, 1, 2, {3, 4}, true, 5, 6, true, false, true,
        false, 7, 8, 9, 10, 11, table, 12, 13, 14, true, false, ChipGpio::supply, true,
        CurrentRange::half, 15, true, false, true, 16, 17, 18, 19, 20};
    const Profile by_name{
        .name = "a", .description = "b", .source = "c", .controller = Controller::ssd1328,
        .buses = {Bus::spi}, .max_spi_hz = 1, .i2c_address = 2, .size = {3, 4}, .round = true,
        .first_column = 5, .display_offset = 6, .mirror_columns = true, .swap_nibbles = false,
        .mirror_rows = true, .com_split = false, .contrast = 7, .phase1 = 8, .phase2 = 9,
        .clock_divider = 10, .oscillator = 11, .gray_table = table, .precharge_voltage = 12,
        .vcomh = 13, .second_precharge = 14, .external_vdd = true, .external_vsl = false,
        .chip_gpio = ChipGpio::supply, .command_lock = true, .current_range = CurrentRange::half,
        .row_period = 15, .dc_dc = true, .external_vcomh = false, .dc_dc_low_bias = true,
        .precharge_compensation = 16, .segment_low_voltage = 17, .vci_to_command_ms = 18,
        .vcc_to_display_on_ms = 19, .vcc_off_to_vci_off_ms = 20};
    // clang-format on
    assert(by_position == by_name);
    assert(thrown_by<Error>([&] { validate(by_name); }).kind() != Error::Kind::unavailable);

    assert(profiles().size() >= 13);
    for (const Profile& profile : profiles()) {
        assert(find_profile(profile.name) == profile);
        validate(profile);
    }
    Profile own = find_profile("generic-ssd1327");
    own.gray_table = table;
    assert(default_gray_table(own) == table && gamma_gray_table(own, 2.2).back() == 40);
    assert(frame_rate(own, table) > 10 && frame_rate(own, table) < 1000);
    for (const ChipGpio use :
         {ChipGpio::floating, ChipGpio::input, ChipGpio::low, ChipGpio::high}) {
        own.chip_gpio = use;
        validate(own);
    }
    for (const CurrentRange range : {CurrentRange::quarter, CurrentRange::full}) {
        own.current_range = range;
        const Error error = thrown_by<Error>([&] { validate(own); });
        assert(error.kind() == Error::Kind::not_supported && error.field() == "current_range");
    }
    assert(to_string(Controller::ssd1327) == "SSD1327");
    assert(to_string(Controller::ssd0323) == "SSD0323");
    assert(to_string(Bus::spi_3wire) == "spi-3wire" && to_string(Bus::parallel_8080) == "8080");
    assert(to_string(Bus::parallel_6800) == "6800");
}

void use_wiring(const Profile& profile) {
    const Lines lines{"a", "b", "c", "d", "e", "f", "g", {"h"}};
    // clang-format off
    assert((lines == Lines{.dc = "a", .reset = "b", .vci = "c", .vcc = "d", .cs = "e", .wr = "f",
                           .rd = "g", .data = {"h"}}));
    assert((Wiring{Bus::spi, "a", 1, true, 2, 3, lines} ==
            Wiring{.bus = Bus::spi, .device = "a", .speed_hz = 1, .allow_overclock = true,
                   .address = 2, .max_transfer = 3, .lines = lines}));
    // clang-format on

    const Wiring absent{Bus::i2c, "./absent"};
    validate(profile, absent);
    assert(thrown_by<Error>([&] { Panel(profile, absent); }).kind() == Error::Kind::unavailable);
    const Finding finding = diagnose(profile, absent).at(0);
    assert(finding.severity == Finding::Severity::problem && !finding.message.empty());
    assert((Finding{Finding::Severity::warning, "a"}.severity != Finding::Severity::ok));
}

void use_settings(const Profile& profile) {
    using enum Scroll::Direction;
    const Scroll scroll{up, {0, 0, 8, 8}, 64};
    assert((scroll == Scroll{.direction = up, .area = {0, 0, 8, 8}, .frames_per_step = 64}));
    assert(Scroll().direction == left && right != down);

    const Settings settings{Power::sleep, Rotation::cw90, Mode::inverse, 7, table, scroll};
    // clang-format off
    assert((settings == Settings{.power = Power::sleep, .rotation = Rotation::cw90,
                                 .mode = Mode::inverse, .contrast = 7, .gray_table = table,
                                 .scroll = scroll}));
    // clang-format on
    validate(profile, settings);
    validate(profile, Settings{.power = Power::off, .mode = Mode::all_off});
    const Error error = thrown_by<Error>([&] { validate(profile, Settings{.contrast = 256}); });
    assert(error.kind() == Error::Kind::invalid);
    assert(Error(Error::Kind::invalid, "a", "b").field() == "b");
}

void use_a_panel(const Profile& profile) {
    Panel first(profile, {.bus = Bus::sim}, Trace{"first.trace", 1 << 20});
    Panel panel(std::move(first));
    panel = Panel(profile, {}, Trace{.path = "second.trace", .max_bytes = 1 << 20});

    Frame picture(profile.size);
    picture.fill({11, 20, 31, 40}, 9);
    assert(!panel.show(picture, {.mode = Mode::all_on}));
    assert(panel.simulation()->glass.at(0, 0) == max_level);
    panel.invalidate();
    assert(!panel.show(picture, {Power::on, Rotation::none, Mode::normal}) && !panel.show(picture));
    panel.begin_refresh();
    assert(panel.refreshing());
    while (panel.refreshing()) {
        assert(!panel.refresh_step());
    }
    assert(!panel.self_test());
    assert(panel.simulation()->glass == picture && panel.simulation()->violations.empty());
    const Traffic traffic = panel.traffic();
    assert(traffic.flushes > 0 && traffic.windows > 0 && traffic.bytes > 8192);
    const Fault fault = panel.power_off().value_or(Fault{std::error_code(), "none"});
    assert(!fault.code && fault.message == "none");
}

int main() {
    const Profile& profile = find_profile("generic-ssd1327");
    use_geometry();
    use_frames();
    use_profiles();
    use_wiring(profile);
    use_settings(profile);
    use_a_panel(profile);
}
