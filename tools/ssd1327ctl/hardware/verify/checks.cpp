// SPDX-License-Identifier: MIT
#include "hardware/verify/checks.h"

#include <fmt/core.h>

#include <array>
#include <cstdlib>

#include "base/report.h"
#include "common/hardware/config_names.h"
#include "controller/controller_spec.h"

namespace ssd1327::ctl::verify {
namespace {

namespace key = ssd1327::config_key;
using ssd1327::Controller;
using ssd1327::Point;

constexpr std::string_view ask_the_doctor =
    "Run 'sudo ssd1327ctl doctor', and check the wiring and the profile.";

/// The daemon's settings at one moment.
class InForce {
public:
    explicit InForce(client::Display& display)
        : panel_(display.panel_properties()), values_(display.hardware()) {}

    int rotation() const { return std::get<int>(panel_.at("Rotation")); }
    /// Whether the glass's rows run up and down the picture.
    bool sideways() const { return rotation() % 180 != 0; }
    bool on_i2c() const {
        return std::get<std::string>(panel_.at("Bus")) == to_string(ssd1327::Bus::i2c);
    }

    std::string profile() const { return std::get<std::string>(panel_.at("Profile")); }

    Controller controller() const {
        return find_named(ssd1327::controller_names, std::get<std::string>(panel_.at("Controller")))
            ->value;
    }

    const ssd1327::ControllerSpec& chip() const { return spec_of(controller()); }

    int number(const std::string& name) const { return std::stoi(values_.at(name)); }
    bool flag(std::string_view name, bool by_default = false) const {
        const auto value = values_.find(std::string(name));
        return value != values_.end() ? value->second == "true" : by_default;
    }
    Setting inverted(const std::string& name) const {
        return {"panel", name, flag(name) ? "false" : "true"};
    }

private:
    client::Properties panel_;
    client::Options values_;
};

Setting number_setting(std::string_view name, int value) {
    return {"panel", std::string(name), std::to_string(value)};
}

Setting plain_updates_on() {
    return {"bus", std::string(key::plain_updates), "true"};
}

int modulo(int value, int count) {
    return (value % count + count) % count;
}

Point turned_clockwise(Point point, int degrees) {
    for (; degrees > 0; degrees -= 90) {
        point = {-point.y, point.x};
    }
    return point;
}

/// The pixel shift moves the ruler too. Offsets are nearly always whole steps of it.
int without_shift(int distance, int margin) {
    const int nearest = (distance + ruler_step / 2) / ruler_step * ruler_step;
    return nearest != 0 && std::abs(distance - nearest) <= std::min(margin, 1) ? nearest : distance;
}

Setting profile_setting(std::string name) {
    return {"panel", std::string(key::profile), std::move(name), true};
}

/// The profile of the chip that such a module may really have; or empty. An SH1106 makes noise of
/// an SSD1306's windows, and an SSD1306 stays dark unless its charge pump is started.
std::string likely_profile(const InForce& now, bool dark) {
    if (now.chip().family->pixel_bits != 1 || now.number("height") != 64) {
        return {};
    }
    if (dark) {
        return now.controller() != Controller::ssd1306 ? "generic-ssd1306" : "";
    }
    return now.controller() != Controller::sh1106 ? "generic-sh1106" : "";
}

/// The next way in which the rows may be wired. The SSD1322 has three, which are tried in turn.
std::vector<Setting> other_row_wiring(const InForce& now) {
    const std::string dual_com(ssd1327::extra::dual_com);
    if (now.controller() != Controller::ssd1322 || now.number("height") > now.chip().ram_rows / 2) {
        return {now.inverted("com_split")};
    }
    if (now.flag("com_split")) {
        return {now.inverted("com_split"), {"panel", dual_com, "true"}};
    }
    return {now.flag(dual_com, true) ? Setting{"panel", dual_com, "false"}
                                     : now.inverted("com_split")};
}

} // namespace

Verdict Checks::unexplained(std::string seen, bool dark) {
    const InForce now(session_.display());
    std::vector<Setting> fix;
    if (!first_profile_.empty() && first_profile_ != now.profile()) {
        fix.push_back(profile_setting(first_profile_)); // The other chip was no better.
    } else if (const std::string other = likely_profile(now, dark);
               !other.empty() && first_profile_.empty()) {
        first_profile_ = now.profile();
        return {std::move(seen) + ", perhaps another chip", {profile_setting(other)}};
    }
    // On I2C, even a whole picture is sent with repeated starts.
    if (now.on_i2c() && !now.flag(key::plain_updates)) {
        fix.push_back(plain_updates_on());
    }
    if (fix.empty()) {
        return {std::move(seen), {}, std::string(ask_the_doctor)};
    }
    return {std::move(seen), fix};
}

Verdict Checks::picture() {
    const InForce now(session_.display());
    try {
        session_.display().sync();
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::panel_fault) {
            throw;
        }
        complain(error.what());
        return now.on_i2c() && !now.flag(key::plain_updates)
                   ? Verdict{"transfers fail", {plain_updates_on()}}
                   : Verdict{"transfers fail", {}, std::string(ask_the_doctor)};
    }
    const std::size_t answer = session_.choose(
        {"What does the panel show?", [&] { session_.show_after_reset(draw_disc); }},
        {"One solid disc. It may be off centre, cut by an edge, or have noise beside it",
         "Two flat ovals, or shapes made of thin stripes", "Only noise or scattered pieces",
         "Nothing"});
    if (answer <= 1) {
        first_profile_.clear(); // If another chip was tried, it is the right one.
        return answer == 0 ? Verdict{"right"} : Verdict{"interlaced", other_row_wiring(now)};
    }
    return unexplained(answer == 2 ? "noise" : "dark", answer == 3);
}

Verdict Checks::orientation() {
    const InForce now(session_.display());
    const auto show = [&] { session_.show_after_reset(draw_arrows); };
    const std::vector<std::string_view> clockwise = {"Up", "Right", "Down", "Left"};
    const std::size_t way = session_.choose(
        {"Look at the panel as it will be mounted. Which way do the arrows point?", show},
        clockwise);
    const std::vector<std::string_view> sides =
        way % 2 == 0 ? std::vector<std::string_view>{"On its right", "On its left"}
                     : std::vector<std::string_view>{"Below it", "Above it"};
    const std::size_t side = session_.choose(
        {"Each arrow has a dot close to its tail. Where is the dot, as you see it?", show}, sides);

    const bool mirrored = (side == 1) != (way >= 2);
    int turned = 90 * static_cast<int>(way);
    Verdict verdict{way == 0 && !mirrored
                        ? "right"
                        : fmt::format("turned by {}{}", turned, mirrored ? " and mirrored" : "")};
    if (mirrored) {
        // Mirrored and upside down is one flip, from top to bottom.
        const bool top_to_bottom = turned == 180;
        turned = top_to_bottom ? 0 : turned;
        verdict.fix.push_back(
            now.inverted(top_to_bottom != now.sideways() ? "mirror_rows" : "mirror_columns"));
    }
    if (turned != 0) {
        verdict.fix.push_back(number_setting(key::rotation, modulo(now.rotation() - turned, 360)));
    }
    return verdict;
}

Verdict Checks::position() {
    const std::size_t answer = session_.choose(
        {"Does the frame run along the edge all around, with the cross in the middle?",
         [&] {
             session_.show_after_reset([](auto& canvas, auto& view) { draw_frame(canvas, view); });
         }},
        {"Yes", "No, it has moved up", "No, it has moved down", "No, it has moved left",
         "No, it has moved right", "No, it is larger or smaller than the panel",
         "No, it is torn, or has noise inside it"});
    if (answer == 0) {
        return {"right"};
    }
    if (answer == 5) {
        return {"wrong size",
                {},
                "Choose the module's profile with 'sudo ssd1327ctl setup', or set width and height "
                "in [panel]."};
    }

    if (answer == 6) {
        return unexplained("torn");
    }

    const bool vertical = answer <= 2;
    const bool toward_zero = answer % 2 == 1;
    const View view = session_.view();
    const int length = vertical ? view.size.height : view.size.width;
    const char* edge = std::array{"top", "bottom", "left", "right"}.at(answer - 1);
    const int reading = session_.number(
        {fmt::format("What does the ruler read at the panel's {} edge? Its marks are {} apart.",
                     edge, ruler_step),
         [&] {
             session_.show_after_reset(
                 [&](auto& canvas, auto& now) { draw_ruler(canvas, now, vertical); });
         }},
        1, length - 1);
    const int distance = without_shift(toward_zero ? reading : length - reading, view.margin);
    const int moved = toward_zero ? -distance : distance;
    return move_back(turned_clockwise(vertical ? Point{0, moved} : Point{moved, 0},
                                      InForce(session_.display()).rotation()),
                     fmt::format("{} pixels toward the {} edge", distance, edge));
}

Verdict Checks::move_back(Point moved, std::string seen) {
    const InForce now(session_.display());
    if (moved.x != 0) {
        const ssd1327::Family& family = *now.chip().family;
        const int columns_moved = moved.x / family.address.width;
        const int column = now.number("first_column") - columns_moved;
        if (columns_moved == 0 || column < 0 ||
            column + now.number("width") / family.address.width > family.columns) {
            return unexplained(std::move(seen));
        }
        return {std::move(seen), {number_setting("first_column", column)}};
    }
    // Which way the offset moves mirrored rows is not documented. This starts from what known
    // modules suggest, and tries the other way if the last fix has doubled the distance.
    const int rows = now.chip().ram_rows;
    if (last_rows_moved_ && modulo(moved.y - 2 * *last_rows_moved_ + 2, rows) <= 4) {
        offset_sign_ = -offset_sign_;
    }
    last_rows_moved_ = moved.y;
    const bool reversed = now.flag("mirror_rows") && now.controller() == Controller::ssd1327;
    const int offset =
        now.number("display_offset") + offset_sign_ * (reversed ? -moved.y : moved.y);
    return {std::move(seen), {number_setting("display_offset", modulo(offset, rows))}};
}

Verdict Checks::updates() {
    const InForce now(session_.display());
    std::vector<std::string> results;
    bool all_right = true;
    const auto ask = [&](const char* shortcut, const char* question, const Session::Drawing& before,
                         const Session::Drawing& after) {
        const auto show = [&] {
            session_.show_after_reset(before);
            session_.show_as_update(after);
        };
        const bool right = session_.choose({question, show}, {"Yes", "No"}) == 0;
        results.push_back(fmt::format("{} {}", shortcut, right ? "right" : "wrong"));
        all_right = all_right && right;
    };

    const auto blank = [](client::Canvas&, const View&) {};
    if (now.on_i2c()) {
        ask("repeated start",
            "Are there three squares on a diagonal, as on a die, and nothing else?", blank,
            [](auto& canvas, auto& view) { draw_squares(canvas, view, false); });
    }
    ask("column address",
        "Are there five squares on a diagonal, corner to corner, and nothing else?", blank,
        [](auto& canvas, auto& view) { draw_squares(canvas, view, true); });
    // The planner moves this picture with the start line, because most of it is in RAM already.
    // The stripes make every row change without it, so that it saves enough time on any bus.
    // On two levels, the rows that come into view fit one page.
    const int jump = session_.view().two_levels ? 7 : now.number("height") / 4 | 1;
    const auto striped_frame = [&](int down) -> Session::Drawing {
        return [&now, down](client::Canvas& canvas, const View& view) {
            const ssd1327::Point step = turned_clockwise({0, 1}, 360 - now.rotation());
            draw_stripes(canvas, view, step, down);
            draw_frame(canvas, view, {step.x * down, step.y * down});
        };
    };
    ask("start line", "The frame has jumped. Does it now run along the edge all around?",
        striped_frame(jump), striped_frame(0));

    if (now.flag(key::plain_updates)) {
        return all_right ? Verdict{"right with plain_updates"}
                         : Verdict{"wrong with plain_updates",
                                   {},
                                   "Shorten the wires or lower the bus's clock."};
    }
    return all_right ? Verdict{ssd1327::join(results)}
                     : Verdict{ssd1327::join(results), {plain_updates_on()}};
}

Verdict Checks::scrolling() {
    client::Display& display = session_.display();
    const InForce now(display);
    if (!now.chip().scrolls) {
        return {"not on this controller"};
    }
    // Any drawing stops a scroll, also on a layer below ours.
    const auto keep_scrolling = [&] {
        if (!std::get<bool>(display.panel_properties().at("Scrolling"))) {
            const client::Extent size = display.size();
            display.start_scroll(now.sideways() ? "down" : "right", {0, 0, size.width, size.height},
                                 6);
            display.sync();
        }
    };
    const auto show = [&] {
        session_.show_after_reset(
            [&](auto& canvas, auto& view) { draw_pointer(canvas, view, now.sideways()); });
        keep_scrolling();
    };
    const std::size_t answer = session_.choose(
        {"How does the arrow move?", show, keep_scrolling},
        {"Forward, the way it points", "Backward", "Not at all, or it falls apart"});
    if (answer == 2) {
        return {"does not work",
                {},
                "Only 'ssd1327ctl scroll' needs this. A marquee works without it."};
    }
    return answer == 0 ? Verdict{"right"} : Verdict{"backward", {now.inverted("reverse_scroll")}};
}

} // namespace ssd1327::ctl::verify
