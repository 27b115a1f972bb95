// SPDX-License-Identifier: MIT
#include "screen/runner.h"

#include <unistd.h>

#include <algorithm>

#include "base/report.h"
#include "base/stop_signals.h"
#include "screen/key_commands.h"
#include "screen/panel_link.h"
#include "screen/view.h"

namespace ssd1327ctl {
namespace {

using namespace std::chrono_literals;

KeyDevices::Wishes wishes_of(const Screen& screen) {
    KeyDevices::Wishes wishes;
    for (const Binding& binding : screen.bindings) {
        wishes.keys.push_back(binding.key);
    }
    return wishes;
}

class Runner {
public:
    Runner(Context& context, Screen screen) : link_(context) {
        adopt(std::make_unique<Feeds>(std::move(screen)));
    }

    void run(const std::function<Screen()>& reload) {
        // SIGHUP also comes when the terminal closes.
        const bool had_terminal = isatty(STDERR_FILENO) != 0;
        while (true) {
            const PollSet polls = wait();
            const int signal = polls.events(signals_.fd()) != 0 ? signals_.take() : 0;
            if (signal == SIGCHLD) {
                Child::reap_killed();
            } else if (signal == SIGHUP && reload && had_terminal == (isatty(STDERR_FILENO) != 0)) {
                try_reload(reload);
            } else if (signal != 0) {
                break;
            }
            with_daemon([&] { take_keys(polls); });
            commands_.step(polls);
            feeds_->step(polls);
            with_daemon([&] { show(polls.now()); });
            with_daemon([&] { follow_daemon(); });
        }
        with_daemon([&] { set_turn(std::nullopt); });
    }

private:
    void adopt(std::unique_ptr<Feeds> feeds) {
        if (const auto wishes = wishes_of(feeds->screen()); !keys_ || keys_->wishes() != wishes) {
            keys_ = KeyDevices(wishes);
            if (keys_->empty() && keys_->denied()) {
                complain("the keys cannot be read; this user must be in the group input");
            }
        }
        feeds_ = std::move(feeds);
        drawn_ = false;
        // Long enough for the quick sources, so that the first picture has no dashes.
        draw_by_ = Instant::clock::now() + 500ms;
    }

    void try_reload(const std::function<Screen()>& reload) {
        try {
            auto feeds = std::make_unique<Feeds>(reload(), feeds_.get());
            if (!retry_at_) {
                ScreenView::check(link_.display(), *feeds, link_.shape());
            }
            adopt(std::move(feeds));
            complain("reloaded the screen");
        } catch (const std::exception& error) {
            complain(std::string("keeping the old screen; ") + error.what());
        }
    }

    PollSet wait() {
        PollSet polls;
        polls.watch(signals_.fd());
        link_.prepare(polls);
        keys_->prepare(polls);
        commands_.prepare(polls);
        feeds_->prepare(polls);
        if (const auto time = next_show()) {
            polls.wake_at(*time);
        }
        polls.wait();
        return polls;
    }

    std::optional<Instant> next_show() const {
        if (retry_at_) {
            return retry_at_;
        }
        if (!drawn_) {
            return feeds_->settled(true) ? Instant() : draw_by_;
        }
        if (view_.outdated(*feeds_, link_.shape())) {
            return Instant();
        }
        if (!news_since_) {
            return std::nullopt;
        }
        // Readings that began together go in one batch, unless one is slow.
        return feeds_->reading_since() > *news_since_ - 50ms ? *news_since_ + 50ms : Instant();
    }

    void show(Instant now) {
        if (drawn_ && !news_since_ && view_.has_news()) {
            news_since_ = now;
        }
        if (const auto time = next_show(); !time || now < *time) {
            return;
        }
        news_since_.reset();
        if (retry_at_) {
            link_.refresh();
            retry_at_.reset();
        }
        if (drawn_ && !view_.outdated(*feeds_, link_.shape())) {
            view_.update(link_.display(), now);
            return;
        }
        drawn_ = false;
        view_.draw(link_.display(), *feeds_, link_.shape());
        drawn_ = true;
        waiting_ = false;
        const Plan& plan = view_.plan();
        if (page_ && !plan.pages.empty()) {
            const Plan::Page* same = plan.find_page(*page_);
            page_ = same != nullptr ? same->name : plan.pages.front().name;
            if (!page_->empty()) {
                link_.show_page(*page_);
            }
        }
        note_page();
    }

    void follow_daemon() {
        for (bool again = true; again;) {
            const client::Changes changes = link_.take_changes();
            if (changes.restarted) {
                drawn_ = false;
                retry_at_ = Instant();
            }
            // The call in note_page() may collect more changes.
            again = drawn_ && changes.properties.contains("Page");
            if (again) {
                note_page();
            }
        }
    }

    /// The daemon turns the pages, since a client that did so would keep the panel awake. It has
    /// one period for all, so that is set again for each page.
    void note_page() {
        const Plan::Page* page = view_.plan().find_page(link_.page());
        if (page != nullptr) {
            page_ = page->name;
            set_turn(page->turn);
        } else if (page_ && std::ranges::count(link_.pages(), *page_) > 0) {
            page_.reset(); // Our page is still there, so another one was chosen.
        }
    }

    void set_turn(std::optional<std::chrono::milliseconds> turn) {
        if (turn || cycling_) {
            link_.display().cycle_pages(turn.value_or(0ms));
        }
        cycling_ = turn.has_value();
    }

    void take_keys(const PollSet& polls) {
        std::vector<Press> presses = keys_->read(polls);
        std::erase_if(presses, [](const Press& press) { return press.repeat; });
        if (presses.empty()) {
            return;
        }
        // Another screen may have the same keys, and have turned the page for this press already.
        std::string page = link_.page();
        follow_daemon();
        const bool wakes = !retry_at_;
        for (std::size_t i = wakes && link_.asleep() ? 1 : 0; i < presses.size(); ++i) {
            for (const Binding& binding : feeds_->screen().bindings) {
                if (binding.key == presses[i].key) {
                    act(binding, page, polls.now());
                }
            }
        }
        if (wakes) {
            link_.wake(); // Last, because it waits for the panel.
        }
    }

    void act(const Binding& binding, std::string& page, Instant now) {
        const Words& pages = link_.pages();
        if (binding.action == Binding::Action::command) {
            commands_.start(binding.command, feeds_->screen().folder, now);
        } else if (binding.action != Binding::Action::wake && !pages.empty() && !retry_at_) {
            const std::size_t count = pages.size();
            const std::size_t shown = std::ranges::find(pages, page) - pages.begin();
            const std::size_t step = binding.action == Binding::Action::next_page ? 1 : count - 1;
            page = pages[shown == count ? 0 : (shown + step) % count];
            link_.show_page(page);
        }
    }

    /// Outlasts a daemon that stops, and layers that somebody removes.
    void with_daemon(const std::function<void()>& calls) {
        try {
            calls();
        } catch (const client::Error& error) {
            drawn_ = false;
            if (error.kind() == client::Error::Kind::not_found) {
                return;
            }
            if (error.kind() != client::Error::Kind::no_daemon) {
                throw;
            }
            retry_at_ = Instant::clock::now() + 5s; // A daemon that starts also sends a signal.
            if (!std::exchange(waiting_, true)) {
                complain(std::string("waiting for the daemon; ") + error.what());
            }
        }
    }

    PanelLink link_;
    StopSignals signals_{SIGCHLD};
    std::unique_ptr<Feeds> feeds_;
    std::optional<KeyDevices> keys_;
    KeyCommands commands_;
    ScreenView view_{false};

    bool drawn_ = false;
    Instant draw_by_;
    std::optional<Instant> news_since_; ///< When the oldest unsent value came.
    std::optional<Instant> retry_at_;   ///< Set while the daemon is away.
    bool waiting_ = false;              ///< And that has been logged.
    /// The page to show after a draw. None while the user looks at another program's page.
    std::optional<std::string> page_ = "";
    bool cycling_ = false;
};

} // namespace

void run_screen(Context& context, Screen screen, const std::function<Screen()>& reload) {
    Runner(context, std::move(screen)).run(reload);
}

void draw_screen_once(Context& context, Screen screen) {
    const Shape shape = Shape::of(context.display());
    StopSignals signals(SIGCHLD);
    Feeds feeds(std::move(screen));
    // Each other source has its own time-out, but a stream may be silent for ever.
    const Instant patience = Instant::clock::now() + 2s;
    while (!feeds.settled(Instant::clock::now() < patience)) {
        PollSet polls;
        polls.watch(signals.fd());
        feeds.prepare(polls);
        if (Instant::clock::now() < patience) {
            polls.wake_at(patience);
        }
        polls.wait();
        if (polls.events(signals.fd()) != 0 && signals.take() != SIGCHLD) {
            return;
        }
        feeds.step(polls);
    }
    ScreenView view(true);
    view.draw(context.panel(), feeds, shape);
    const Plan& plan = view.plan();
    const auto shown = std::get<std::string>(context.display().scene_properties().at("Page"));
    if (!plan.pages.empty() && !plan.pages.front().name.empty() &&
        plan.find_page(shown) == nullptr) {
        context.display().show_page(plan.pages.front().name);
    }
}

} // namespace ssd1327ctl
