// SPDX-License-Identifier: MIT
#include "preview/preview.h"

#include <fmt/core.h>
#include <libevdev/libevdev.h>

#include <cstdlib>

#include "common/program/failure.h"
#include "common/text/text.h"
#include "preview/panel_choice.h"
#include "preview/waiting.h"

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;

/// A screen with the file's name, but with nothing on it.
Screen blank_screen(const std::string& path) {
    Screen screen = read_screen(parse_screen("[[page.row]]", path), path);
    screen.rows.clear();
    return screen;
}

std::vector<std::string> pages_of(client::Display& display) {
    return std::get<std::vector<std::string>>(display.scene_properties().at("Pages"));
}

std::string page_of(client::Display& display) {
    return std::get<std::string>(display.scene_properties().at("Page"));
}

std::string name_of_key(Key key) {
    return fmt::format("{}{}", libevdev_event_code_get_name(key.type, key.code),
                       key.direction > 0   ? "+"
                       : key.direction < 0 ? "-"
                                           : "");
}

} // namespace

Preview::Preview(Loop& loop, const ScreenRequest& request, Wishes wishes)
    : loop_(loop),
      request_(request),
      wishes_(wishes),
      given_(request.settings),
      print_timer_(loop, [this] { print_new_notes(); }),
      histories_(loop, std::nullopt, "", complain) {
    const std::vector<Press> presses = presses_from(request.keys);
    const std::vector<PanelChoice> panels = choose_panels(request);
    complaints_.emplace([this](std::string_view line) { add_event(line); });
    bus_.emplace(loop);
    for (const PanelChoice& panel : panels) {
        for (const bool is_glass : {true, false}) {
            if (is_glass ? wishes.glasses : wishes.pages) {
                Stage& stage = stages_.emplace_back();
                stage.panel = panel.name;
                stage.is_glass = is_glass;
                stage.address = bus_->start_daemon(panel.config);
            }
        }
    }
    bus_->wait_for_daemons();
    // So that a command of the file which calls ssd1327ctl finds no panel to draw on.
    setenv("SSD1327_NAME", stages_.front().address.name.c_str(), 1);

    live_.emplace(loop, blank_screen(request.file), histories_,
                  [this](const std::string& line) { on_log(line); });
    {
        const PrivateBus::AsSession session(*bus_);
        std::ranges::for_each(stages_, [&](Stage& stage) { present(stage); });
    }
    if (wishes.follows) {
        watch_.emplace(loop, request.file, [this] { reload_or_keep<std::exception>(); });
        reload_or_keep<ConfigError>();
    } else {
        reload();
    }
    run_until(loop, [&] { return is_shown(); });
    if (!request.page.empty() && mistake_.empty()) {
        show_page(request.page);
    }
    for (const Press& each : presses) {
        take({each});
        run_until(loop, [&] { return is_settled(); }, 2s);
    }
    print_new_notes();
}

void Preview::reload() {
    Screen screen = load_screen(request_.file);
    given_.apply_to(screen);
    live_->reload(std::move(screen));
    mistake_.clear();
    events_.clear();
    printed_.clear();
    for (Stage& stage : stages_) {
        stage.notes.reset();
    }
}

template <typename Mistake>
void Preview::reload_or_keep() try {
    reload();
} catch (const Mistake& mistake) {
    mistake_ = mistake.what();
    if (wishes_.prints) {
        write_complaint(mistake_);
    }
}

void Preview::present(Stage& stage) {
    const auto pretend = [this, &stage](const std::string& command) {
        if (&stage != &stages_.front()) {
            return;
        }
        const std::string line = "would run: " + command;
        remember(line);
        if (request_.out == "-") {
            write_complaint(line);
        } else if (wishes_.prints) {
            print(printable(line) + '\n');
        }
    };
    const auto on_shown = [&stage](const View& view, const Plan& plan) {
        stage.notes = notes_on_layout(view, plan, stage.panel,
                                      std::bind_front(&Link::measure, &stage.presenter->link()));
    };
    stage.presenter.emplace(loop_, *live_,
                            Presenter::Wishes{.address = stage.address,
                                              .patience = wishes_.follows ? 150ms : 2000ms,
                                              .waits_for_all = !wishes_.follows,
                                              .holds_pages = !stage.is_glass,
                                              .keys = {.opens_devices = false, .pretend = pretend},
                                              .on_shown = on_shown});
    stage.display.emplace(stage.address);
}

bool Preview::is_shown() const {
    return std::ranges::all_of(stages_, [](const Stage& stage) { return stage.notes.has_value(); });
}

bool Preview::is_settled() const {
    return !live_->values().busy() && live_->sources().settled(false) &&
           std::ranges::all_of(stages_,
                               [](const Stage& stage) { return stage.presenter->is_current(); });
}

void Preview::show_page(const std::string& page) {
    for (Stage& stage : stages_) {
        const std::vector<std::string> pages = pages_of(*stage.display);
        if (std::ranges::count(pages, page) == 0) {
            print_new_notes();
            throw Failure(Status::usage,
                          fmt::format("--page {}: no such page shows on {}; use one of: {}",
                                      excerpt(page), stage.panel, join(pages)));
        }
        stage.display->show_page(page);
    }
    // A key that turns the page must know which one shows.
    run_until(
        loop_,
        [&] {
            return std::ranges::all_of(
                stages_, [&](Stage& stage) { return stage.presenter->link().page() == page; });
        },
        1s);
}

void Preview::turn_page() {
    for (Stage& stage : stages_) {
        const std::vector<std::string> pages = pages_of(*stage.display);
        if (stage.is_glass && !pages.empty()) {
            const auto shown = std::ranges::find(pages, page_of(*stage.display));
            stage.display->show_page(pages[(shown - pages.begin() + 1) % pages.size()]);
        }
    }
}

Strips Preview::glasses() {
    Strips strips;
    for (Stage& stage : stages_) {
        if (stage.is_glass) {
            strips.push_back({stage.panel,
                              stage.presenter->link().shape().round,
                              {{page_of(*stage.display), take_screenshot(*stage.display)}}});
        }
    }
    return strips;
}

Strips Preview::pages() {
    Strips strips;
    for (Stage& stage : stages_) {
        if (stage.is_glass) {
            continue;
        }
        Strip& strip =
            strips.emplace_back(Strip{stage.panel, stage.presenter->link().shape().round});
        for (const std::string& page : pages_of(*stage.display)) {
            stage.display->show_page(page);
            strip.shots.push_back({page, take_screenshot(*stage.display)});
        }
        if (strip.shots.empty()) {
            strip.shots.push_back({"", take_screenshot(*stage.display)});
        }
    }
    return strips;
}

std::vector<std::string> Preview::keys() const {
    std::vector<std::string> names;
    const auto add = [&](const std::string& name) {
        if (std::ranges::count(names, name) == 0) {
            names.push_back(name);
        }
    };
    for (const Binding& binding : live_->screen().bindings) {
        add(name_of_key(binding.key));
        if (binding.hold || binding.press.opening.one_button) {
            add(name_of_key(binding.key) + ":hold");
        }
    }
    if (!live_->screen().items.empty()) {
        std::ranges::for_each(std::array{"KEY_UP", "KEY_DOWN", "KEY_ENTER", "KEY_ESC"}, add);
    }
    return names;
}

void Preview::press(const std::string& key) {
    take(presses_from(key));
}

void Preview::take(const std::vector<Press>& presses) {
    for (Stage& stage : stages_) {
        if (stage.is_glass) {
            stage.presenter->press(presses);
        }
    }
}

Notes Preview::notes() const {
    Notes notes = is_shown() ? notes_on_values(*live_) : Notes();
    for (const Stage& stage : stages_) {
        if (stage.notes && stage.is_glass == wishes_.glasses) {
            notes.insert(notes.end(), stage.notes->begin(), stage.notes->end());
        }
    }
    return notes;
}

std::vector<std::string> Preview::messages() const {
    std::vector<std::string> lines(events_.rbegin(), events_.rend());
    std::ranges::transform(notes(), std::back_inserter(lines), &Note::text);
    return lines;
}

void Preview::print_new_notes() {
    if (!wishes_.prints) {
        return;
    }
    const std::set<std::string> before = std::exchange(printed_, {});
    for (const Note& note : notes()) {
        if (printed_.insert(note.identity()).second && !before.contains(note.identity())) {
            write_complaint(note.text());
        }
    }
    print_timer_.after(250ms);
}

void Preview::remember(std::string_view line) {
    constexpr std::size_t most = 5;
    events_.emplace_back(line);
    if (events_.size() > most) {
        events_.pop_front();
    }
}

/// Each daemon gives the same warnings.
void Preview::add_event(std::string_view line) {
    if (std::ranges::count(events_, line) == 0) {
        remember(line);
        if (wishes_.prints) {
            write_complaint(line);
        }
    }
}

/// The notes tell what is wrong with a row or a source, for as long as it lasts.
void Preview::on_log(const std::string& line) const {
    const auto is_about = [&](const Origin& origin) {
        return line.starts_with(origin.place + ": ");
    };
    if (live_ && std::ranges::none_of(live_->screen().sources, is_about) &&
        std::ranges::none_of(live_->screen().rows, is_about)) {
        complain(line);
    }
}

} // namespace ssd1327::screen
