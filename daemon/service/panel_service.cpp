// SPDX-License-Identifier: MIT
#include "service/panel_service.h"

#include "base/setting_names.h"
#include "scene/draw/pixels.h"
#include "service/hardware_facts.h"

namespace ssd1327d {
namespace {

using ssd1327::GrayTable;

using Counters = std::vector<std::pair<std::string, std::uint64_t>>;
using Screenshot = std::tuple<int, int, std::vector<std::uint8_t>>;

constexpr int longest_fade_ms = 3'600'000;

std::optional<GrayTable> to_gray_table(std::span<const int> widths) {
    if (widths.empty()) {
        return std::nullopt;
    }
    GrayTable table{};
    if (widths.size() != table.size()) {
        throw CallError(CallError::Kind::invalid_args,
                        "GrayTable has {} pulse widths, but must have 15, for levels 1 to 15; or "
                        "none, for the profile's table",
                        widths.size());
    }
    std::ranges::copy(widths, table.begin());
    return table;
}

std::vector<Member> panel_properties(Controls& controls, const FlushStatus& status) {
    const ClientSettings& asked = controls.asked();
    const Hardware& hardware = controls.hardware();
    return {
        property(
            "Contrast", [&] { return *asked.contrast; },
            [&](Call&, int contrast) { controls.fade_to(contrast, {}, steady_now()); }),
        property(
            "Rotation", [&] { return static_cast<int>(asked.rotation); },
            [&](Call&, int degrees) {
                controls.set(&ClientSettings::rotation,
                             value_of(rotation_names, "Rotation", std::to_string(degrees)),
                             steady_now());
            }),
        property(
            "Mode", [&] { return std::string(name_of(mode_names, asked.mode)); },
            [&](Call&, std::string_view mode) {
                controls.set(&ClientSettings::mode, value_of(mode_names, "Mode", mode),
                             steady_now());
            }),
        property(
            "GrayTable",
            [&] {
                const GrayTable table = controls.gray_table();
                return glass_levels(hardware.profile) > 2 ? std::vector(table.begin(), table.end())
                                                          : std::vector<int>();
            },
            [&](Call&, std::span<const int> widths) {
                controls.set(&ClientSettings::gray_table, to_gray_table(widths), steady_now());
            }),
        property("Power", [&] { return std::string(name_of(power_names, status.power)); }),
        property("FrameRate", [&] { return controls.frame_rate(); }),
        property("Scrolling", [&] { return asked.scroll.has_value(); }),
        property("Dimmed", [&] { return controls.care().dimmed(); }),
        property("Night", [&] { return controls.night().active(); }),
        property("Healthy", [&] { return status.healthy; }),
        property("LastError", [&] { return status.last_error; }),
        property("Profile", [&] { return hardware.profile.name; }),
        property("Controller", [&] { return std::string(to_string(hardware.profile.controller)); }),
        property("Bus", [&] { return std::string(to_string(hardware.wiring.bus)); }),
        property("Device", [&] { return hardware.wiring.device; }),
        property("Address", [&] { return address_text(hardware); }),
        property("Lines", [&] { return lines_by_key(hardware.wiring.lines); }),
        property("Round", [&] { return hardware.profile.round; }),
        property("Levels", [&] { return glass_levels(hardware.profile); }),
        property("Version", [] { return std::string(SSD1327D_VERSION); })
            .with_flags(SD_BUS_VTABLE_PROPERTY_CONST),
    };
}

Screenshot screenshot(Pipeline& pipeline, const Report& report) {
    ssd1327::Frame picture = report.glass ? *report.glass : pipeline.compose();
    if (pipeline.controls().screen().two_levels) {
        draw::threshold(picture, (ssd1327::max_level + 1) / 2);
    }
    return {picture.width(), picture.height(), {picture.bytes().begin(), picture.bytes().end()}};
}

Counters statistics(Pipeline& pipeline, const Report& report) {
    const FlushStatus& status = pipeline.flush().status();
    Counters counters{{"flushes", status.traffic.flushes}, {"windows", status.traffic.windows},
                      {"bytes", status.traffic.bytes},     {"merged_frames", status.merged_frames},
                      {"errors", status.errors},           {"refreshes", status.refreshes}};
    if (report.violations) {
        counters.emplace_back("violations", report.violations->size());
    }
    return counters;
}

/// A method that answers at once on a real panel, but on the simulator waits to read its glass.
template <typename Result>
auto query(Pipeline& pipeline, WaitingCalls& waiting, Result (*answer)(Pipeline&, const Report&)) {
    return [&, answer](Call& call) {
        if (pipeline.controls().hardware().wiring.bus != ssd1327::Bus::sim) {
            return answer(pipeline, {});
        }
        const auto later = [&pipeline, answer](sd_bus_message* reply, const Report& report) {
            dbus::append(reply, answer(pipeline, report));
        };
        pipeline.when_flushed(waiting.defer(call, later), &ExtraSteps::read_glass);
        return Result(); // Not sent, since defer() has taken the reply.
    };
}

std::vector<Member> panel_members(Pipeline& pipeline, WaitingCalls& waiting) {
    Controls& controls = pipeline.controls();
    const auto switch_power = [&](Call& call, ssd1327::Power power) {
        waiting.admit(call);
        controls.set(&ClientSettings::power, power, steady_now());
        if (power == ssd1327::Power::on) {
            controls.night().wake(steady_now());
        }
        pipeline.when_flushed(waiting.defer(call));
    };
    const auto rethrow_self_test_error = [](sd_bus_message*, const Report& report) {
        if (report.self_test_error) {
            std::rethrow_exception(report.self_test_error);
        }
    };
    std::vector<Member> members = panel_properties(controls, pipeline.flush().status());
    const std::vector<Member> methods = {
        method("SetGamma", "gamma",
               [&](Call&, double gamma) {
                   controls.set(&ClientSettings::gray_table,
                                gamma_gray_table(controls.hardware().profile, gamma), steady_now());
               }),
        method("SetPower", "power",
               [=](Call& call, std::string_view power) {
                   switch_power(call, value_of(power_names, "power", power));
               }),
        method("Wake", "", [=](Call& call) { switch_power(call, ssd1327::Power::on); }),
        method("FadeTo", "contrast ms",
               [&](Call&, int contrast, int ms) {
                   const std::chrono::milliseconds length(in_range("ms", ms, 0, longest_fade_ms));
                   controls.fade_to(contrast, length, steady_now());
               }),
        method("StartScroll", "direction x y w h frames_per_step",
               [&](Call&, std::string_view direction, ssd1327::Rect area, int frames_per_step) {
                   const ssd1327::Scroll scroll{value_of(direction_names, "direction", direction),
                                                area, frames_per_step};
                   controls.set(&ClientSettings::scroll, scroll, steady_now());
               }),
        method("StopScroll", "", [&](Call&) { controls.stop_scroll(); }),
        method("Sync", "", [&](Call& call) { pipeline.when_flushed(waiting.defer(call)); }),
        method("Reset", "",
               [&](Call& call) { pipeline.when_flushed(waiting.defer(call), &ExtraSteps::reset); }),
        method("SelfTest", "",
               [&, rethrow_self_test_error](Call& call) {
                   pipeline.when_flushed(waiting.defer(call, rethrow_self_test_error),
                                         &ExtraSteps::self_test);
               }),
        method("Screenshot", "w h gray4", query(pipeline, waiting, screenshot)),
        method("GetHardware", "values", [&](Call&) { return values_by_key(controls.hardware()); }),
        method("GetStatistics", "counters", query(pipeline, waiting, statistics)),
    };
    members.insert(members.end(), methods.begin(), methods.end());
    return members;
}

} // namespace

PanelService::PanelService(sd_bus* bus, Pipeline& pipeline)
    : interface_(bus, dbus::panel_interface, panel_members(pipeline, waiting_), {}) {
    interface_.serve_at(dbus::root_path);
    publish();
}

} // namespace ssd1327d
