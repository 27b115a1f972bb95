// SPDX-License-Identifier: MIT
#include "keys/bindings.h"

#include <algorithm>

#include "common/program/messages.h"

namespace ssd1327::screen {

void Bindings::adopt(const Screen& screen) {
    bindings_ = screen.bindings;
    folder_ = screen.folder;
    KeyDevices::Wishes wishes;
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
    const auto is_down = [](const Press& press) { return press.phase == Press::Phase::down; };
    if (std::ranges::none_of(presses, is_down)) {
        return;
    }
    // Another screen may have the same keys, and have turned the page for this press already. So
    // the page to turn from is the one that was known before.
    std::string page = link_.page();
    bool only_wakes = false;
    with_daemon_([&] { only_wakes = link_.asleep(); });
    for (const Press& press : presses) {
        if (!is_down(press) || std::exchange(only_wakes, false)) {
            continue;
        }
        // Any key puts an alert away. One that turns the page goes on from the alert's.
        if (const std::optional<std::string> covered = output_.take_covered_page()) {
            with_daemon_([&] { link_.show_page(*covered); });
        }
        for (const Binding& binding : bindings_) {
            if (binding.key != press.key || binding.action == Binding::Action::wake) {
                continue;
            }
            if (binding.action == Binding::Action::command) {
                commands_.start(binding.command, folder_);
            } else {
                with_daemon_(
                    [&] { turn_page(page, binding.action == Binding::Action::next_page); });
            }
        }
    }
    with_daemon_([&] { link_.wake(); }); // Last, because it waits for the panel.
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
