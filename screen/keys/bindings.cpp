// SPDX-License-Identifier: MIT
#include "keys/bindings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/program/messages.h"
#include "common/text/utf8.h"
#include "menus/choose.h"
#include "menus/moves.h"
#include "values/values.h"

namespace ssd1327::screen {
namespace {

/// Keys with the same command share one. Requests may differ in more than their address.
std::string queue_for(const ErrandSpec& errand) {
    const SourceSpec& spec = errand.spec;
    return spec.kind == SourceSpec::Kind::url ? errand.place + spec.server.url
                                              : fmt::format("{}", fmt::join(spec.words, "\n"));
}

} // namespace

Bindings::Bindings(Loop& loop, Network& network, Link& link, Output& output, WithDaemon with_daemon,
                   const KeyOptions& options)
    : loop_(loop),
      link_(link),
      output_(output),
      with_daemon_(std::move(with_daemon)),
      opens_devices_(options.opens_devices),
      errands_(network, options.pretend, std::bind_front(&Bindings::tell_failure, this)),
      menu_(loop, link, errands_, [this] { with_daemon_([this] { show_menu(); }); }) {}

void Bindings::adopt(const Screen& screen, const Values& values) {
    bindings_ = screen.bindings;
    menu_.adopt(screen, [&values](std::size_t item) { return values.of_item(item); });
    KeyDevices::Wishes wishes{screen.items.empty() ? std::vector<Key>() : menu_keys()};
    std::ranges::transform(bindings_, std::back_inserter(wishes.keys), &Binding::key);
    if (!opens_devices_ || (devices_ && devices_->wishes() == wishes)) {
        return;
    }
    devices_.emplace(loop_, wishes, [this](const auto& presses) { take(presses); });
    if (devices_->empty() && devices_->denied()) {
        complain("the keys cannot be read; this user must be in the group input");
    }
}

void Bindings::take(const std::vector<Press>& presses) {
    // Another screen may have the same keys, and have turned the page for this press already. So
    // the page to turn from is the one that was known before.
    std::string page = link_.page();
    bool active = false;
    for (const Press& press : presses) {
        if (press.phase == Press::Phase::down && !std::exchange(active, true)) {
            bool only_wakes = false;
            with_daemon_([&] { only_wakes = link_.asleep(); });
            menu_.make(Move::none);
            if (only_wakes) {
                std::erase(undecided_, press.key);
                continue;
            }
        }
        if (const std::optional<Gesture> gesture = gesture_of(press)) {
            active = true;
            menu_.is_open() ? work_menu(press.key, *gesture) : act(press.key, *gesture, page);
        }
    }
    if (active) {
        with_daemon_([&] { show_menu(); });
        with_daemon_([&] { link_.wake(); }); // Last, because it waits for the panel.
    }
}

/// A key that can be held is a press only when it comes up in time.
std::optional<Bindings::Gesture> Bindings::gesture_of(const Press& press) {
    if (press.phase == Press::Phase::repeat) {
        const bool counts =
            menu_.is_open() && repeating_ == press.key && move_of(press) != Move::none;
        return counts ? std::optional(Gesture::press) : std::nullopt;
    }
    const bool was_undecided = std::erase(undecided_, press.key) > 0;
    if (press.phase == Press::Phase::down) {
        const bool waits = can_be_held(press.key);
        repeating_ = menu_.is_open() && !waits ? std::optional(press.key) : std::nullopt;
        if (!waits) {
            return Gesture::press;
        }
        undecided_.push_back(press.key);
    } else if (was_undecided) {
        return press.phase == Press::Phase::held ? Gesture::hold : Gesture::press;
    }
    return std::nullopt;
}

bool Bindings::can_be_held(Key key) const {
    if (menu_.is_open()) {
        return one_button_ && key == opener_;
    }
    return std::ranges::any_of(
        bindings_, [&](const Binding& binding) { return binding.key == key && binding.hold; });
}

void Bindings::work_menu(Key key, Gesture gesture) {
    Move move = move_of({key});
    if (key == opener_ && one_button_) {
        move = gesture == Gesture::hold ? Move::choose : Move::onward;
    } else if (key == opener_ && move == Move::none) {
        move = Move::choose;
    }
    menu_.make(move);
}

void Bindings::act(Key key, Gesture gesture, std::string& page) {
    // Any key puts an alert away. One that turns the page goes on from the alert's.
    if (const std::optional<std::string> covered = output_.take_covered_page()) {
        with_daemon_([&] { link_.show_page(*covered); });
    }
    for (const Binding& binding : bindings_) {
        if (binding.key != key || (gesture == Gesture::hold && !binding.hold)) {
            continue;
        }
        const Action& action = gesture == Gesture::hold ? *binding.hold : binding.press;
        if (action.kind == Action::Kind::errand) {
            errands_.start({action.errand, title_of(action.errand), queue_for(action.errand)});
        } else if (action.kind == Action::Kind::menu) {
            opener_ = key;
            one_button_ = action.opening.one_button;
            undecided_.clear();
            with_daemon_([&] { menu_.open(action.opening); });
        } else if (action.kind != Action::Kind::wake) {
            with_daemon_([&] { turn_page(page, action.kind == Action::Kind::next_page); });
        }
    }
}

void Bindings::show_menu() {
    menu_.show();
    if (devices_) {
        devices_->grab(menu_.is_open());
    }
}

void Bindings::lose_daemon() {
    menu_.close();
    if (devices_) {
        devices_->grab(false);
    }
}

void Bindings::tell_failure(const std::string& title, const std::string& cause) {
    if (tells_of_no_choice(cause)) {
        return;
    }
    const std::string text = fmt::format("{} failed: {}", excerpt(title), excerpt(cause, 100));
    with_daemon_([&] { link_.display().notify(utf8::from_bytes(text), std::chrono::seconds(4)); });
}

void Bindings::turn_page(std::string& page, bool forwards) {
    std::vector<std::string> pages = link_.pages();
    std::erase_if(pages, [&](const std::string& other) {
        return other != page && std::ranges::count(link_.skipped_pages(), other) > 0;
    });
    const std::size_t count = pages.size();
    if (link_.pages().size() > link_.skipped_pages().size()) {
        const std::size_t shown = std::ranges::find(pages, page) - pages.begin();
        page = pages[shown == count ? 0 : (shown + (forwards ? 1 : count - 1)) % count];
        link_.show_page(page);
    }
}

} // namespace ssd1327::screen
