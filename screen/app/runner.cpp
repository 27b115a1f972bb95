// SPDX-License-Identifier: MIT
// Joins the steps, and decides when the panel is brought up to date.
#include "app/runner.h"

#include <unistd.h>

#include "common/icons/names.h"
#include "common/program/messages.h"
#include "common/program/warner.h"
#include "keys/bindings.h"
#include "output/output.h"
#include "sources/sources.h"
#include "values/values.h"

namespace ssd1327::screen {
namespace {

using namespace std::chrono_literals;

/// A screen and its values, which refer to it.
struct Loaded {
    Loaded(Loop& loop, Screen own, HistoryStore& histories, ValuesListener& listener)
        : screen(std::move(own)), values(loop, screen, histories, complain, listener) {}

    const Screen screen;
    Values values;
};

class Runner final : SourceListener, ValuesListener {
public:
    Runner(Screen screen, const RunOptions& options)
        : options_(options),
          histories_(loop_, HistoryStore::usual_folder(), screen.name, complain),
          loaded_(load(std::move(screen))),
          link_(loop_, options.address, [this] { with_daemon([] {}); }),
          signals_(loop_, [this](int signal) { on_signal(signal); }),
          sources_(loop_, *this),
          planner_([this](const Options& widget, int step, int width) {
              return link_.measure(widget, step, width);
          }),
          output_(loop_, link_, loaded_->screen, options.once, [this] { note(true); }),
          bindings_(
              loop_, link_, output_, [this](const Callback& calls) { with_daemon(calls); },
              options.keys),
          show_timer_(loop_, [this] { show(); }) {
        start(nullptr);
    }

    void run() {
        // Which page is the first may depend on the values.
        if (!options_.once && loaded_->screen.expressions.empty()) {
            with_daemon([&] { output_.open_pages(view()); });
        }
        loop_.run();
    }

private:
    /// Throws for a mistake in an expression.
    std::unique_ptr<Loaded> load(Screen screen) {
        return std::make_unique<Loaded>(loop_, std::move(screen), histories_,
                                        static_cast<ValuesListener&>(*this));
    }

    void start(const Values* earlier) {
        // Long enough for the quick sources, so that the first picture has no dashes.
        first_show_by_ = Instant::clock::now() + (options_.once ? 2s : 500ms);
        sources_.keep_for(loaded_->screen);
        loaded_->values.start(earlier, [&](const SourceSpec& spec) {
            const Source* source = sources_.settled_as(spec);
            return source != nullptr ? std::optional(source->last()) : std::nullopt;
        });
        if (!options_.once) {
            bindings_.adopt(loaded_->screen);
        }
        planner_.forget();
        note(true);
    }

    void on_signal(int signal) {
        // SIGHUP also comes when the terminal closes.
        if (signal != SIGHUP || !options_.reload || had_terminal_ != (isatty(STDERR_FILENO) != 0)) {
            loop_.quit();
            return;
        }
        std::unique_ptr<Loaded> other;
        try {
            forget_icon_fonts();
            other = load(options_.reload());
        } catch (const std::exception& error) {
            complain(std::string("keeping the old screen; ") + error.what());
            return;
        }
        std::swap(loaded_, other);
        start(&other->values);
        output_.announce();
        complain("reloaded the screen");
    }

    void on_reading(const SourceSpec& source, const SharedReading& reading) override {
        loaded_->values.take(source, reading);
    }

    void on_failure(const SourceSpec& source, const std::string& cause) override {
        loaded_->values.fail(source, cause);
    }

    void on_progress(bool news) override { note(news); }
    void on_trigger(const std::string& name) override { sources_.trigger(name); }
    void on_useless(const SourceSpec& source) override { sources_.retry_early(source); }

    View view() const {
        const Values& values = loaded_->values;
        return view_of(loaded_->screen, {[&](std::size_t row) { return values.of_row(row); },
                                         [&](std::size_t page) { return values.of_page(page); }});
    }

    /// Is called whenever something has happened that may bring the next show() nearer.
    void note(bool news) {
        if (news && !news_since_) {
            news_since_ = Instant::clock::now();
        }
        if (const std::optional<Instant> time = next_show()) {
            show_timer_.at(*time);
        } else {
            show_timer_.cancel();
        }
    }

    std::optional<Instant> next_show() const {
        if (retry_at_ || !news_since_) {
            return retry_at_ ? retry_at_ : review_at_;
        }
        const bool busy = loaded_->values.busy();
        if (!first_show_by_) {
            // Readings that began together go in one batch, unless one is slow.
            return *news_since_ +
                   (busy || sources_.reading_since() > *news_since_ - 50ms ? 50ms : 0ms);
        }
        if (sources_.settled(true) && !busy) {
            return news_since_;
        }
        // A stream may be silent for ever, but each other source has its own time-out.
        const bool waits_on = options_.once && (!sources_.settled(false) || busy);
        return waits_on ? std::nullopt : first_show_by_;
    }

    void show() {
        retry_at_.reset();
        news_since_.reset();
        review_at_.reset();
        const bool first = std::exchange(first_show_by_, std::nullopt).has_value();
        with_daemon([&] { draw(first); }, true);
    }

    void draw(bool first) {
        if (lost_) {
            link_.refresh();
            lost_ = false;
        }
        const View now = view();
        const bool replanned = planner_.update(now, link_.shape(), Instant::clock::now());
        output_.show(now, planner_.plan(), replanned);
        review_at_ = planner_.next_review();
        setbacks_ = 0;
        if (first) {
            warner_.pass_on(link_.display());
        }
        if (options_.once && !output_.busy()) {
            warner_.check_panel(link_.display(), true);
            loop_.quit();
        }
    }

    /// Outlasts a daemon that stops, and layers that somebody removes. While the daemon is away,
    /// only calls that look for it are made.
    void with_daemon(const Callback& calls, bool looks_for_it = false) {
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

    void follow_daemon() {
        const Link::News news = link_.take_news();
        if (news.restarted) {
            lose_daemon(0s);
        } else if (news.layer_removed) {
            output_.check_layers();
            // Not at once, so that two programs which fight over a layer do no harm.
            retry_at_ = retry_at_.value_or(Instant::clock::now() + 50ms);
        }
        if (news.reshaped) {
            note(true);
        }
    }

    void lose_daemon(std::chrono::seconds pause) {
        if (!std::exchange(lost_, true)) {
            output_.lose_daemon();
        }
        retry_at_ = Instant::clock::now() + pause;
    }

    void recover_from(const client::Error& error) {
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
        if (options_.once || !may_pass) {
            throw error;
        }
        lose_daemon(5s); // A daemon that starts also sends a signal.
        if (std::exchange(setbacks_, most_quick_tries + 1) <= most_quick_tries) {
            complain((gone ? "waiting for the daemon; " : "cannot draw yet; ") +
                     std::string(error.what()));
        }
    }

    const RunOptions& options_;
    bool had_terminal_ = isatty(STDERR_FILENO) != 0;
    Loop loop_;
    HistoryStore histories_;
    std::unique_ptr<Loaded> loaded_; ///< Before the link, so that a mistake is told first.
    Link link_;
    StopSignals signals_;

    Sources sources_;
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

} // namespace

void run_screen(Screen screen, const RunOptions& options) {
    Runner(std::move(screen), options).run();
}

} // namespace ssd1327::screen
