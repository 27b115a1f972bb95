// SPDX-License-Identifier: MIT
#pragma once

#include "sources/sources.h"
#include "values/values.h"
#include "view/view.h"

namespace ssd1327::screen {

/// A screen whose sources are being read. It knows of no panel, so several can show it.
class LiveScreen final : SourceListener, ValuesListener {
public:
    class Watcher {
    public:
        /// Is called after each step of work, with whether there is something new to show.
        virtual void on_progress(bool news) = 0;
        virtual void on_reload() = 0;

    protected:
        ~Watcher() = default;
    };

    /// Throws for a mistake in an expression. The store must outlive this.
    LiveScreen(Loop& loop, Screen screen, HistoryStore& histories, Log log);

    /// Sources and graphs that the two screens share go on. If it throws, nothing has changed.
    void reload(Screen screen);

    void add(Watcher& watcher) { watchers_.push_back(&watcher); }
    void remove(Watcher& watcher) { std::erase(watchers_, &watcher); }

    const Screen& screen() const { return loaded_->screen; }
    const Sources& sources() const { return sources_; }
    Network& network() { return sources_.network(); }
    const Values& values() const { return loaded_->values; }
    View view() const;

private:
    /// A screen and its values, which refer to it.
    struct Loaded {
        Loaded(LiveScreen& live, Screen own)
            : screen(std::move(own)),
              values(live.loop_, screen, live.histories_, live.log_, live) {}

        const Screen screen;
        Values values;
    };

    void start(const Values* earlier);

    void on_reading(const SourceSpec& source, const SharedReading& reading) override;
    void on_failure(const SourceSpec& source, const std::string& cause) override;
    void on_progress(bool news) override;
    void on_trigger(const std::string& name) override { sources_.trigger(name); }
    void on_named(const std::string& name, const SharedReading& reading) override {
        sources_.take_named(name, reading);
    }
    void on_useless(const SourceSpec& source) override { sources_.retry_early(source); }

    Loop& loop_;
    HistoryStore& histories_;
    Log log_;
    std::vector<Watcher*> watchers_;
    std::unique_ptr<Loaded> loaded_;
    Sources sources_;
};

} // namespace ssd1327::screen
