// SPDX-License-Identifier: MIT
#include "trace/replay.h"

#include <fmt/core.h>

#include <filesystem>

#include "base/report.h"
#include "common/picture/png_file.h"
#include "hardware/verbs.h"

namespace ssd1327::ctl {
namespace {

void run_replay(Context&, const Arguments& args) {
    const std::string trace = args.text("FILE");
    const std::string png = args.text("PNG", trace + ".png");
    const int scale = args.integer("--scale", 1, {1, 16});
    if (std::error_code missing; png == "-" || std::filesystem::equivalent(trace, png, missing)) {
        throw Failure(Status::usage, "PNG must be a file, and another one than the trace");
    }

    const ssd1327::Replay replay = ssd1327::replay(trace);
    const ssd1327::Frame& glass = replay.glass;
    write_png(png,
              GrayImage::from_gray4(glass.width(), glass.height(), glass.bytes()).enlarged(scale));

    Record record = {{"profile", replay.profile},
                     {"controller", std::string(to_string(replay.controller))},
                     {"bus", std::string(to_string(replay.bus))},
                     Field::counter("events", replay.events),
                     {"lit", replay.lit},
                     {"picture", png}};
    const bool json = args.flag("--json");
    if (json) {
        record = record + Record{{"notes", replay.notes}, {"violations", replay.violations}};
    } else {
        for (const std::string& note : replay.notes) {
            record.emplace_back("note", note);
        }
        record.push_back(Field::counter("violations", replay.violations.size()));
        for (const std::string& violation : replay.violations) {
            record.emplace_back("violation", violation);
        }
    }
    print_record(record, json);

    if (replay.damaged_lines > 0) {
        throw Failure(Status::failure,
                      fmt::format("{} has {} unreadable line(s), so the picture and the violations "
                                  "may be wrong",
                                  trace, replay.damaged_lines));
    }
    if (!replay.violations.empty()) {
        throw Failure(Status::failure, "the trace breaks the datasheet's rules");
    }
}

} // namespace

Verb replay_verb() {
    return {"replay",
            "Turn a trace into a PNG and a list of datasheet violations",
            {{"FILE", "Recorded with 'ssd1327d --trace FILE'"},
             {"[PNG]", "Where to save the picture; FILE.png"},
             {"--scale N", "Scale the picture by this factor, up to 16"},
             json_flag},
            run_replay,
            Verb::Effect::none,
            "It needs no daemon, and exits 1 if it finds a violation or a damaged line."};
}

} // namespace ssd1327::ctl
