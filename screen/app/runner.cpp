// SPDX-License-Identifier: MIT
#include "app/runner.h"

#include <unistd.h>

#include "app/presenter.h"
#include "common/icons/names.h"
#include "common/program/messages.h"

namespace ssd1327::screen {
namespace {

void reload(LiveScreen& live, const RunOptions& options) try {
    forget_icon_fonts();
    live.reload(options.reload());
    complain("reloaded the screen");
} catch (const std::exception& error) {
    complain(std::string("keeping the old screen; ") + error.what());
}

} // namespace

void run_screen(Screen screen, const RunOptions& options) {
    const bool had_terminal = isatty(STDERR_FILENO) != 0;
    Loop loop;
    HistoryStore histories(loop, HistoryStore::usual_folder(), screen.name, complain);
    // Before the presenter, so that a mistake is told first.
    LiveScreen live(loop, std::move(screen), histories, complain);

    std::optional<Presenter> presenter;
    if (options.once) {
        const auto finish = [&](const View&, const Plan&) {
            presenter->warner().check_panel(presenter->link().display(), true);
            loop.quit();
        };
        presenter.emplace(loop, live,
                          Presenter::Wishes{.address = options.address,
                                            .lasting = true,
                                            .patience = std::chrono::seconds(2),
                                            .waits_for_all = true,
                                            .on_shown = finish});
    } else {
        presenter.emplace(loop, live, Presenter::Wishes{options.address}).open_pages();
    }

    const StopSignals signals(loop, [&](int signal) {
        // SIGHUP also comes when the terminal closes.
        if (signal == SIGHUP && options.reload && had_terminal == (isatty(STDERR_FILENO) != 0)) {
            reload(live, options);
        } else {
            loop.quit();
        }
    });
    loop.run();
}

} // namespace ssd1327::screen
