// SPDX-License-Identifier: MIT
// The verbs that ssd1327-preview carries out.
#include "common/text/text.h"
#include "verbs/hand_over.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

const Parameters picture_flags = {{"--scale N", "Scale the picture by this factor, up to 16"},
                                  {"--seconds N", "The length of a GIF; 10"}};

bool names_a_gif(const std::string& path) {
    return lowercase(path).ends_with(".gif");
}

int gif_length_ms(const Arguments& args) {
    using namespace std::chrono_literals;
    const std::chrono::milliseconds length = args.duration("--seconds", 10s, 1s);
    if (length < 100ms || length > 1h) {
        throw Failure(Status::usage, "--seconds must be from 0.1 to 3600");
    }
    return static_cast<int>(length.count());
}

void run_preview(Context& context, const Arguments& args) {
    constexpr std::size_t most_profiles = 24;
    const std::string out = args.text("--out");
    const auto refuse_if = [](bool wrong, const char* message) {
        if (wrong) {
            throw Failure(Status::usage, message);
        }
    };
    refuse_if(
        args.has("--out") && !names_a_gif(out) && !lowercase(out).ends_with(".png") && out != "-",
        "--out must end in .png or .gif, or be - for a PNG on standard output");
    refuse_if(args.has("--out") && args.has("--http"), "give either --out or --http");
    refuse_if(args.has("--seconds") && !names_a_gif(out), "--seconds needs --out FILE.gif");
    refuse_if(args.has("--scale") && out.empty(), "--scale needs --out");
    refuse_if(args.words("--profile").size() > most_profiles, "give --profile at most 24 times");
    hand_over(context, {.task = ScreenRequest::Task::preview,
                        .file = args.text("FILE"),
                        .page = args.text("--page"),
                        .profiles = args.words("--profile"),
                        .config = args.text("--config"),
                        .settings = args.words("--set"),
                        .keys = join(args.words("--keys")),
                        .out = out,
                        .scale = args.integer("--scale", 1, {1, 16}),
                        .length_ms = names_a_gif(out) ? gif_length_ms(args) : 0,
                        .http = http_place(args)});
}

void run_record(Context& context, const Arguments& args) {
    if (!names_a_gif(args.text("FILE"))) {
        throw Failure(Status::usage, "the file's name must end in .gif; for a PNG, use screenshot");
    }
    hand_over(context, {.task = ScreenRequest::Task::record,
                        .out = args.text("FILE"),
                        .scale = args.integer("--scale", 1, {1, 16}),
                        .length_ms = gif_length_ms(args)});
}

} // namespace

Verb preview_verb() {
    return {
        "preview",
        "Show a screen file with no panel: in the terminal, a picture or a browser",
        Parameters{
            {"FILE", "A screen file; see docs/preview.md"},
            {"--profile NAME", "The panel; the configured one, or 128x128. Repeat it for more"},
            {"--config FILE", "The panel that this config of the daemon describes"},
            {"--set NAME=JSON", "A value for a source, which is then not read. Repeat it for more"},
            {"--page NAME", "Start on this page"},
            {"--keys KEYS", "Press these first, as in \"KEY_ENTER:hold KEY_DOWN\""},
            http_flag,
            {"--out FILE", "Save a PNG of every page, or a GIF, and end"}} +
            picture_flags,
        run_preview,
        Verb::Effect::none,
        "It needs no daemon, and follows the file as it is saved. It reads the file's\n"
        "sources and runs their commands, but only prints those of keys and menus.\n"
        "With --page or --keys, a PNG has only what the panel then shows."};
}

Verb record_verb() {
    return {"record",
            "Save the live picture as an animated GIF",
            Parameters{{"FILE", "Its name ends in .gif"}} + picture_flags,
            run_record,
            Verb::Effect::none,
            "Ctrl-C ends it early, and keeps what it has."};
}

} // namespace ssd1327::ctl
