// SPDX-License-Identifier: MIT
#include "app/presenter.h"

#include "common/program/messages.h"

namespace ssd1327::screen {

using namespace std::chrono_literals;

Presenter::Presenter(Loop& loop, LiveScreen& live, Wishes wishes)
    : live_(live),
      wishes_(std::move(wishes)),
      link_(loop, wishes_.address, [this] { with_daemon([] {}); }),
      planner_([this](const Options& widget, int step, int width) {
          return link_.measure(widget, step, width);
      }),
      output_(loop, link_, live.screen(), wishes_.lasting, [this] { note(true); }),
      bindings_(
          loop, live.network(), link_, output_,
          [this](const Callback& calls) { with_daemon(calls); }, wishes_.keys),
      show_timer_(loop, [this] { show(); }) {
    adopt();
    live_.add(*this);
}

void Presenter::open_pages() {
    if (live_.screen().expressions.empty()) {
        with_daemon([&] { output_.open_pages(view()); });
    }
}

void Presenter::on_reload() {
    adopt();
    output_.announce();
}

void Presenter::adopt() {
    first_show_by_ = Instant::clock::now() + wishes_.patience;
    if (!wishes_.lasting) {
        bindings_.adopt(live_.screen(), live_.values());
    }
    planner_.forget();
    note(true);
}

View Presenter::view() const {
    View view = live_.view();
    if (wishes_.holds_pages) {
        for (View::Page& page : view.pages) {
            page.turn = 0ms;
            page.popped = false;
        }
    }
    return view;
}

/// Is called whenever something has happened that may bring the next show() nearer.
void Presenter::note(bool news) {
    if (news && !news_since_) {
        news_since_ = Instant::clock::now();
    }
    if (const std::optional<Instant> time = next_show()) {
        show_timer_.at(*time);
    } else {
        show_timer_.cancel();
    }
}

std::optional<Instant> Presenter::next_show() const {
    if (retry_at_ || !news_since_) {
        return retry_at_ ? retry_at_ : review_at_;
    }
    const bool busy = live_.values().busy();
    if (!first_show_by_) {
        // Readings that began together go in one batch, unless one is slow.
        return *news_since_ +
               (busy || live_.sources().reading_since() > *news_since_ - 50ms ? 50ms : 0ms);
    }
    if (live_.sources().settled(true) && !busy) {
        return news_since_;
    }
    // A stream may be silent for ever, but each other source has its own time-out.
    const bool waits_on = wishes_.waits_for_all && (!live_.sources().settled(false) || busy);
    return waits_on ? std::nullopt : first_show_by_;
}

void Presenter::show() {
    retry_at_.reset();
    news_since_.reset();
    review_at_.reset();
    const bool first = std::exchange(first_show_by_, std::nullopt).has_value();
    with_daemon([&] { draw(first); }, true);
}

void Presenter::draw(bool first) {
    if (lost_) {
        link_.refresh();
        lost_ = false;
    }
    const View now = view();
    const bool replanned = planner_.update(now, link_.shape(), Instant::clock::now());
    output_.show(now, planner_.plan(), replanned);
    bindings_.show_menu();
    review_at_ = planner_.next_review();
    setbacks_ = 0;
    if (first) {
        warner_.pass_on(link_.display());
    }
    if (wishes_.on_shown && !output_.busy()) {
        wishes_.on_shown(now, planner_.plan());
    }
}

/// Outlasts a daemon that stops, and layers that somebody removes. While the daemon is away,
/// only calls that look for it are made.
void Presenter::with_daemon(const Callback& calls, bool looks_for_it) {
    try {
        follow_daemon();
        if (!lost_ || looks_for_it) {
            calls();
        }
        follow_daemon();
    } catch (const client::Error& error) {
        recover_from(error);
    }
    note(false);
}

void Presenter::follow_daemon() {
    const Link::News news = link_.take_news();
    if (news.restarted) {
        lose_daemon(0s);
    } else if (news.layer_removed) {
        output_.check_layers();
        bindings_.check_layers();
        // Not at once, so that two programs which fight over a layer do no harm.
        retry_at_ = retry_at_.value_or(Instant::clock::now() + 50ms);
    }
    if (news.reshaped) {
        note(true);
    }
}

void Presenter::lose_daemon(std::chrono::seconds pause) {
    if (!std::exchange(lost_, true)) {
        output_.lose_daemon();
        bindings_.lose_daemon();
    }
    retry_at_ = Instant::clock::now() + pause;
}

void Presenter::recover_from(const client::Error& error) {
    using ErrorKind = client::Error::Kind;
    constexpr int most_quick_tries = 5;
    // A layer or a page has gone, or another program has just taken its name.
    const bool clash = error.kind() == ErrorKind::not_found ||
                       (error.kind() == ErrorKind::access_denied && error.call());
    if (clash && setbacks_ < most_quick_tries) {
        ++setbacks_;
        retry_at_ = Instant::clock::now() + 50ms;
        return;
    }
    const bool gone = error.kind() == ErrorKind::no_daemon;
    const bool may_pass = gone || clash || error.kind() == ErrorKind::limit_exceeded;
    if (wishes_.lasting || !may_pass) {
        throw error;
    }
    lose_daemon(5s); // A daemon that starts also sends a signal.
    if (std::exchange(setbacks_, most_quick_tries + 1) <= most_quick_tries) {
        complain((gone ? "waiting for the daemon; " : "cannot draw yet; ") +
                 std::string(error.what()));
    }
}

} // namespace ssd1327::screen
