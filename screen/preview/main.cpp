// SPDX-License-Identifier: MIT
// ssd1327-preview, which ssd1327ctl becomes for preview, record and watch --http. It is not part of
// ssd1327-screen, so that a screen that runs for months does not pay for its libraries.
#include <unistd.h>

#include "common/picture/png_file.h"
#include "common/program/failure.h"
#include "common/program/terminal_picture.h"
#include "preview/live_panel.h"
#include "preview/montage.h"
#include "preview/recording.h"
#include "preview/terminal.h"
#include "preview/waiting.h"
#include "preview/web_page.h"

namespace ssd1327::screen {
namespace {

void record(Loop& loop, Subject& subject, const ScreenRequest& request) {
    record_gif(loop, subject, request.out, std::chrono::milliseconds(request.length_ms),
               request.scale);
}

void look_at_panel(Loop& loop, const ScreenRequest& request) {
    LivePanel panel(request.address);
    if (request.task == ScreenRequest::Task::record) {
        record(loop, panel, request);
    } else {
        HttpServer server(loop, request.http);
        show_in_browser(loop, server, panel);
    }
}

void preview_file(Loop& loop, const ScreenRequest& request) {
    if (!request.http.empty()) {
        HttpServer server(loop, request.http);
        Preview preview(loop, request, {.pages = true, .follows = true});
        show_in_browser(loop, server, preview);
    } else if (request.length_ms > 0) {
        Preview preview(loop, request, {});
        record(loop, preview, request);
    } else if (!request.out.empty()) {
        const bool all = request.page.empty() && request.keys.empty();
        Preview preview(loop, request, {.glasses = !all, .pages = all});
        write_png(request.out,
                  montage_of(all ? preview.pages() : preview.glasses()).enlarged(request.scale));
    } else if (isatty(STDOUT_FILENO) != 0) {
        Preview preview(loop, request, {.follows = true, .prints = false});
        show_in_terminal(loop, preview);
    } else {
        for (const std::string& line :
             half_blocks(montage_of(Preview(loop, request, {}).glasses()))) {
            print(line + '\n');
        }
    }
}

void carry_out(const ScreenRequest& request) try {
    Loop loop;
    const StopSignals signals(loop, [](int) { throw Stopped(); });
    if (request.task == ScreenRequest::Task::preview) {
        preview_file(loop, request);
    } else {
        look_at_panel(loop, request);
    }
} catch (const Stopped&) {
    if (!request.out.empty()) {
        throw Failure(Status::failure, "stopped before there was a picture for " + request.out);
    }
}

} // namespace
} // namespace ssd1327::screen

int main(int argc, char** argv) {
    return ssd1327::serve_request(argc, argv, ssd1327::screen::carry_out);
}
