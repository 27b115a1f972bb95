// SPDX-License-Identifier: MIT
#pragma once

#include "app/live_screen.h"
#include "common/program/warner.h"
#include "keys/bindings.h"
#include "output/output.h"

namespace ssd1327::screen {

/// Keeps one panel up to date with a screen, and takes that panel's keys.
class Presenter final : LiveScreen::Watcher {
public:
    struct Wishes {
        client::Address address;
        /// The layers stay when the program ends. No key is read, and no daemon is waited for.
        bool lasting = false;
        /// How long a new screen waits for its sources, so that its first picture has no dashes.
        std::chrono::milliseconds patience{500};
        /// If set, that time is only for streams, and the others get their own time-outs.
        bool waits_for_all = false;
        /// No page takes a turn or pops up, since somebody else chooses among them.
        bool holds_pages = false;
        KeyOptions keys;
        /// Is called when the daemon has all of a view, its pictures too.
        std::function<void(const View&, const Plan&)> on_shown;
    };

    /// Throws if there is no daemon. The screen must outlive this.
    Presenter(Loop& loop, LiveScreen& live, Wishes wishes);
    Presenter(const Presenter&) = delete;
    Presenter& operator=(const Presenter&) = delete;
    ~Presenter() { live_.remove(*this); }

    /// Makes the pages at once, if they do not depend on the values.
    void open_pages();
    /// For presses that come from no device.
    void press(const std::vector<Press>& presses) { bindings_.take(presses); }
    /// Whether the daemon has all that is known.
    bool is_current() const { return !news_since_ && !retry_at_ && !output_.busy(); }

    Link& link() { return link_; }
    Warner& warner() { return warner_; }

private:
    void on_progress(bool news) override { note(news); }
    void on_reload() override;

    void adopt();
    View view() const;
    void note(bool news);
    std::optional<Instant> next_show() const;
    void show();
    void draw(bool first);
    void with_daemon(const Callback& calls, bool looks_for_it = false);
    void follow_daemon();
    void lose_daemon(std::chrono::seconds pause);
    void recover_from(const client::Error& error);

    LiveScreen& live_;
    Wishes wishes_;
    Link link_;
    Planner planner_;
    Output output_;
    Bindings bindings_;
    Warner warner_;

    Timer show_timer_;
    std::optional<Instant> first_show_by_; ///< Set until a new screen has been shown.
    std::optional<Instant> news_since_;    ///< When the oldest change that is not shown came.
    std::optional<Instant> retry_at_;      ///< Set while the layers may not be as they should.
    std::optional<Instant> review_at_;
    bool lost_ = false; ///< The link's properties are out of date.
    int setbacks_ = 0;  ///< Since the last draw.
};

} // namespace ssd1327::screen
