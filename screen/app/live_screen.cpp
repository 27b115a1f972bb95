// SPDX-License-Identifier: MIT
#include "app/live_screen.h"

namespace ssd1327::screen {

LiveScreen::LiveScreen(Loop& loop, Screen screen, HistoryStore& histories, Log log)
    : loop_(loop),
      histories_(histories),
      log_(std::move(log)),
      loaded_(std::make_unique<Loaded>(*this, std::move(screen))),
      sources_(loop, *this) {
    start(nullptr);
}

void LiveScreen::reload(Screen screen) {
    const std::unique_ptr<Loaded> earlier =
        std::exchange(loaded_, std::make_unique<Loaded>(*this, std::move(screen)));
    start(&earlier->values);
    std::ranges::for_each(watchers_, &Watcher::on_reload);
}

void LiveScreen::start(const Values* earlier) {
    sources_.keep_for(screen());
    loaded_->values.start(earlier, [&](const SourceSpec& spec) {
        const Source* source = sources_.settled_as(spec);
        return source != nullptr ? std::optional(source->last()) : std::nullopt;
    });
}

View LiveScreen::view() const {
    return view_of(screen(), {[&](std::size_t row) { return values().of_row(row); },
                              [&](std::size_t page) { return values().of_page(page); }});
}

void LiveScreen::on_reading(const SourceSpec& source, const SharedReading& reading) {
    loaded_->values.take(source, reading);
}

void LiveScreen::on_failure(const SourceSpec& source, const std::string& cause) {
    loaded_->values.fail(source, cause);
}

void LiveScreen::on_progress(bool news) {
    for (Watcher* watcher : watchers_) {
        watcher->on_progress(news);
    }
}

} // namespace ssd1327::screen
