// SPDX-License-Identifier: MIT
#include "service/panel_service.h"

#include <cstring>

#include "base/setting_names.h"

namespace ssd1327d {
namespace {

constexpr const char* panel_interface = "io.ssd1327.Panel1";
constexpr int longest_fade_ms = 3'600'000;

int append_fact(sd_bus_message* reply, int value) {
    return sd_bus_message_append(reply, "i", value);
}
int append_fact(sd_bus_message* reply, bool value) {
    return sd_bus_message_append(reply, "b", value ? 1 : 0);
}
int append_fact(sd_bus_message* reply, double value) {
    return sd_bus_message_append(reply, "d", value);
}
int append_fact(sd_bus_message* reply, const std::string& value) {
    return sd_bus_message_append(reply, "s", value.c_str());
}
int append_fact(sd_bus_message* reply, const ssd1327::GrayTable& value) {
    return sd_bus_message_append_array(reply, 'i', value.data(), sizeof value);
}

void reply_done(sd_bus_message* call) {
    check(sd_bus_reply_method_return(call, ""));
}

MessageHandle new_reply(sd_bus_message* call) {
    sd_bus_message* reply = nullptr;
    check(sd_bus_message_new_method_return(call, &reply));
    return MessageHandle(reply);
}

void reply_picture(sd_bus_message* call, const ssd1327::Frame& picture) {
    const MessageHandle reply = new_reply(call);
    check(sd_bus_message_append(reply.get(), "ii", picture.width(), picture.height()));
    check(sd_bus_message_append_array(reply.get(), 'y', picture.bytes().data(),
                                      picture.bytes().size()));
    check(sd_bus_message_send(reply.get()));
}

void reply_statistics(sd_bus_message* call, const FlushStatus& status, const Report& report) {
    const MessageHandle reply = new_reply(call);
    const auto add = [&reply](const char* name, std::uint64_t count) {
        check(sd_bus_message_append(reply.get(), "{st}", name, count));
    };
    check(sd_bus_message_open_container(reply.get(), 'a', "{st}"));
    add("flushes", status.traffic.flushes);
    add("windows", status.traffic.windows);
    add("bytes", status.traffic.bytes);
    add("merged_frames", status.merged_frames);
    add("errors", status.errors);
    add("refreshes", status.refreshes);
    if (report.violations) {
        add("violations", report.violations->size());
    }
    check(sd_bus_message_close_container(reply.get()));
    check(sd_bus_message_send(reply.get()));
}

} // namespace

template <auto Fact>
void PanelService::get(sd_bus_message* reply) {
    check(append_fact(reply, facts_.*Fact));
}

const sd_bus_vtable* PanelService::members() {
    using Self = PanelService;
    using Facts = PanelFacts;
    // Who may call what is the bus policy's business.
    constexpr auto open = SD_BUS_VTABLE_UNPRIVILEGED;
    constexpr auto emits = SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE;

    // clang-format off
    static const sd_bus_vtable table[] = {
        SD_BUS_VTABLE_START(0),
        SD_BUS_WRITABLE_PROPERTY("Contrast", "i", property<&Self::get<&Facts::contrast>>,
                                 property<&Self::set_contrast>, 0, open | emits),
        SD_BUS_WRITABLE_PROPERTY("Rotation", "i", property<&Self::get<&Facts::rotation>>,
                                 property<&Self::set_rotation>, 0, open | emits),
        SD_BUS_WRITABLE_PROPERTY("Mode", "s", property<&Self::get<&Facts::mode>>,
                                 property<&Self::set_mode>, 0, open | emits),
        SD_BUS_WRITABLE_PROPERTY("GrayTable", "ai", property<&Self::get<&Facts::gray_table>>,
                                 property<&Self::set_gray_table>, 0, open | emits),
        SD_BUS_PROPERTY("Power", "s", property<&Self::get<&Facts::power>>, 0, emits),
        SD_BUS_PROPERTY("FrameRate", "d", property<&Self::get<&Facts::frame_rate>>, 0, emits),
        SD_BUS_PROPERTY("Scrolling", "b", property<&Self::get<&Facts::scrolling>>, 0, emits),
        SD_BUS_PROPERTY("Dimmed", "b", property<&Self::get<&Facts::dimmed>>, 0, emits),
        SD_BUS_PROPERTY("Healthy", "b", property<&Self::get<&Facts::healthy>>, 0, emits),
        SD_BUS_PROPERTY("LastError", "s", property<&Self::get<&Facts::last_error>>, 0, emits),
        SD_BUS_PROPERTY("Profile", "s", property<&Self::get<&Facts::profile>>, 0, emits),
        SD_BUS_PROPERTY("Controller", "s", property<&Self::get<&Facts::controller>>, 0, emits),
        SD_BUS_PROPERTY("Bus", "s", property<&Self::get<&Facts::bus>>, 0, emits),
        SD_BUS_PROPERTY("Round", "b", property<&Self::get<&Facts::round>>, 0, emits),
        SD_BUS_PROPERTY("Version", "s", property<&Self::get_version>, 0,
                        SD_BUS_VTABLE_PROPERTY_CONST),
        SD_BUS_METHOD_WITH_ARGS("SetGamma", SD_BUS_ARGS("d", gamma), SD_BUS_NO_RESULT,
                                method<&Self::set_gamma>, open),
        SD_BUS_METHOD_WITH_ARGS("SetPower", SD_BUS_ARGS("s", power), SD_BUS_NO_RESULT,
                                method<&Self::set_power>, open),
        SD_BUS_METHOD("Wake", "", "", method<&Self::wake>, open),
        SD_BUS_METHOD_WITH_ARGS("FadeTo", SD_BUS_ARGS("i", contrast, "i", ms), SD_BUS_NO_RESULT,
                                method<&Self::fade_to>, open),
        SD_BUS_METHOD_WITH_ARGS("StartScroll",
                                SD_BUS_ARGS("s", direction, "i", x, "i", y, "i", w, "i", h,
                                            "i", frames_per_step),
                                SD_BUS_NO_RESULT, method<&Self::start_scroll>, open),
        SD_BUS_METHOD("StopScroll", "", "", method<&Self::stop_scroll>, open),
        SD_BUS_METHOD("Sync", "", "", method<&Self::sync>, open),
        SD_BUS_METHOD("Reset", "", "", method<&Self::reset>, open),
        SD_BUS_METHOD("SelfTest", "", "", method<&Self::self_test>, open),
        SD_BUS_METHOD_WITH_ARGS("Screenshot", SD_BUS_NO_ARGS,
                                SD_BUS_RESULT("i", w, "i", h, "ay", gray4),
                                method<&Self::screenshot>, open),
        SD_BUS_METHOD_WITH_ARGS("GetStatistics", SD_BUS_NO_ARGS, SD_BUS_RESULT("a{st}", counters),
                                method<&Self::get_statistics>, open),
        SD_BUS_VTABLE_END,
    };
    // clang-format on
    return table;
}

PanelService::PanelService(sd_bus* bus, Pipeline& pipeline)
    : bus_(bus),
      pipeline_(pipeline),
      controls_(pipeline.controls()),
      object_(add_object(bus, root_path, panel_interface, members(), this)) {
    facts_.update(controls_, pipeline_.flush().status());
}

void PanelService::publish() {
    std::vector<const char*> changed = facts_.update(controls_, pipeline_.flush().status());
    if (!changed.empty()) {
        changed.push_back(nullptr);
        // This fails only with the connection, which the bridge looks after.
        sd_bus_emit_properties_changed_strv(bus_, root_path, panel_interface,
                                            const_cast<char**>(changed.data()));
    }
}

void PanelService::get_version(sd_bus_message* reply) {
    check(sd_bus_message_append(reply, "s", SSD1327D_VERSION));
}

void PanelService::set_contrast(sd_bus_message* value) {
    controls_.fade_to(read_basic<int>(value, 'i'), Duration::zero(), steady_now());
}

void PanelService::set_rotation(sd_bus_message* value) {
    const std::string degrees = std::to_string(read_basic<int>(value, 'i'));
    controls_.set_rotation(value_of(rotation_names, "Rotation", degrees), steady_now());
}

void PanelService::set_mode(sd_bus_message* value) {
    controls_.set_mode(value_of(mode_names, "Mode", read_text(value)), steady_now());
}

void PanelService::set_gray_table(sd_bus_message* value) {
    const void* widths = nullptr;
    std::size_t bytes = 0;
    check(sd_bus_message_read_array(value, 'i', &widths, &bytes));
    std::optional<ssd1327::GrayTable> table;
    if (bytes == sizeof(ssd1327::GrayTable)) {
        std::memcpy(table.emplace().data(), widths, bytes);
    } else if (bytes != 0) {
        throw CallError(CallError::Kind::invalid_args,
                        "GrayTable has {} pulse widths, but must have 15, for levels 1 to 15; or "
                        "none, for the profile's table",
                        bytes / sizeof(int));
    }
    controls_.set_gray_table(table, steady_now());
}

void PanelService::set_gamma(sd_bus_message* call) {
    const auto gamma = read_basic<double>(call, 'd');
    controls_.set_gray_table(gamma_gray_table(controls_.hardware().profile, gamma), steady_now());
    reply_done(call);
}

void PanelService::set_power(sd_bus_message* call) {
    switch_power(call, value_of(power_names, "power", read_text(call)));
}

void PanelService::wake(sd_bus_message* call) {
    switch_power(call, ssd1327::Power::on);
}

void PanelService::switch_power(sd_bus_message* call, ssd1327::Power power) {
    waiting_.admit(call);
    controls_.set_power(power, steady_now());
    pipeline_.when_flushed(waiting_.defer(call));
}

void PanelService::fade_to(sd_bus_message* call) {
    const int contrast = read_basic<int>(call, 'i');
    const int ms = in_range("ms", read_basic<int>(call, 'i'), 0, longest_fade_ms);
    controls_.fade_to(contrast, std::chrono::milliseconds(ms), steady_now());
    reply_done(call);
}

void PanelService::start_scroll(sd_bus_message* call) {
    ssd1327::Scroll scroll;
    scroll.direction = value_of(direction_names, "direction", read_text(call));
    check(sd_bus_message_read(call, "iiiii", &scroll.area.x, &scroll.area.y, &scroll.area.width,
                              &scroll.area.height, &scroll.frames_per_step));
    controls_.start_scroll(scroll, steady_now());
    reply_done(call);
}

void PanelService::stop_scroll(sd_bus_message* call) {
    controls_.stop_scroll();
    reply_done(call);
}

void PanelService::sync(sd_bus_message* call) {
    waiting_.admit(call);
    pipeline_.when_flushed(waiting_.defer(call));
}

void PanelService::reset(sd_bus_message* call) {
    waiting_.admit(call);
    pipeline_.when_flushed(waiting_.defer(call), &ExtraSteps::reset);
}

void PanelService::self_test(sd_bus_message* call) {
    const auto answer = [](sd_bus_message* held, const Report& report) {
        if (report.self_test_error) {
            std::rethrow_exception(report.self_test_error);
        }
        reply_done(held);
    };
    waiting_.admit(call);
    pipeline_.when_flushed(waiting_.defer(call, answer), &ExtraSteps::self_test);
}

void PanelService::screenshot(sd_bus_message* call) {
    if (!simulated()) {
        reply_picture(call, pipeline_.scene().compose());
        return;
    }
    const auto answer = [this](sd_bus_message* held, const Report& report) {
        // A reload may have put a real panel in the simulator's place meanwhile.
        reply_picture(held, report.glass ? *report.glass : pipeline_.scene().compose());
    };
    waiting_.admit(call);
    pipeline_.when_flushed(waiting_.defer(call, answer), &ExtraSteps::read_glass);
}

void PanelService::get_statistics(sd_bus_message* call) {
    const auto answer = [this](sd_bus_message* held, const Report& report) {
        reply_statistics(held, pipeline_.flush().status(), report);
    };
    if (!simulated()) {
        answer(call, {});
        return;
    }
    waiting_.admit(call);
    pipeline_.when_flushed(waiting_.defer(call, answer), &ExtraSteps::read_glass);
}

bool PanelService::simulated() const {
    return controls_.hardware().wiring.bus == ssd1327::Bus::sim;
}

} // namespace ssd1327d
