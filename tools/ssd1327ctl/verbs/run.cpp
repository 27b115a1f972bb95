// SPDX-License-Identifier: MIT
#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "base/report.h"
#include "screen/runner.h"
#include "screen/view.h"
#include "verbs/verbs.h"

namespace ssd1327ctl {
namespace {

bool can_run(const std::string& program, const std::string& folder) {
    if (program.find('/') != std::string::npos) {
        return access((program.starts_with('/') ? program : folder + '/' + program).c_str(),
                      X_OK) == 0;
    }
    const char* path = std::getenv("PATH");
    std::istringstream folders(path != nullptr ? path : "/bin:/usr/bin");
    for (std::string each; std::getline(folders, each, ':');) {
        if (access(each.append("/").append(program).c_str(), X_OK) == 0) {
            return true;
        }
    }
    return false;
}

/// Only warnings: a program may be installed later, and a sensor plugged in.
void warn_of_absent_sources(Feeds& feeds) {
    for (const Cell& cell : feeds.cells()) {
        const std::optional<SourceSpec>& source = cell.row->source;
        if (!source || source->kind == SourceSpec::Kind::builtin || cell.row->optional) {
            continue;
        }
        const bool file = source->kind == SourceSpec::Kind::file;
        if (file ? access(source->name().c_str(), R_OK) != 0
                 : !can_run(source->name(), source->folder)) {
            complain(cell.row->place + ": " + (file ? "cannot read " : "there is no program ") +
                     '"' + source->name() + "\", so this row will show a dash");
        }
    }
}

void check_screen(Context& context, Screen screen) {
    Feeds feeds(std::move(screen));
    warn_of_absent_sources(feeds);
    context.stop_activating();
    try {
        ScreenView::check(context.display(), feeds, Shape::of(context.display()));
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::no_daemon &&
            error.kind() != client::Error::Kind::access_denied) {
            throw;
        }
    }
}

void run_file(Context& context, const Arguments& args) {
    const auto load = [path = args.text("FILE")] { return load_screen(path); };
    if (args.flag("--check")) {
        check_screen(context, load());
    } else if (args.flag("--once")) {
        draw_screen_once(context, load());
    } else {
        run_screen(context, load(), load);
    }
}

} // namespace

Verb screen_verb() {
    return {
        "run",
        "Show the screen that a file describes, and keep it up to date",
        {{"FILE", "A screen file; see docs/screens.md"},
         {"--check", "Only look for mistakes; it needs no daemon, but a running one finds more"},
         {"--once", "Draw the screen once, leave it there and end"}},
        run_file,
        Verb::Effect::none,
        "It runs until it is stopped, and its layers go with it. It survives restarts of\n"
        "the daemon. SIGHUP reloads the file. ssd1327-screen@NAME.service runs\n"
        "/etc/ssd1327d/screens/NAME.toml from boot on."};
}

} // namespace ssd1327ctl
