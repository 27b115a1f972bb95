// SPDX-License-Identifier: MIT
#include <algorithm>
#include <thread>

#include "base/report.h"
#include "verbs/verbs.h"

namespace ssd1327::ctl {
namespace {

/// Reads properties only, which the bus policy lets anyone do.
void run_status(Context& context, const Arguments& args) {
    client::Display& display = context.display();
    const client::Extent size = display.size();
    client::Properties rest = display.panel_properties();
    rest.merge(display.scene_properties());
    rest.insert({{"Width", size.width}, {"Height", size.height}});

    Record record;
    for (const char* key :
         {"Profile", "Controller", "Bus", "Device", "Address", "Lines", "Width", "Height",
          "Healthy", "LastError", "Power", "Contrast", "Rotation", "Mode"}) {
        if (const auto entry = rest.extract(key)) {
            record.emplace_back(key, entry.mapped());
        }
    }
    for (const auto& [key, value] : rest) {
        record.emplace_back(key, value);
    }
    print_record(record, args.flag("--json"));
    display.check_health();
}

void run_stats(Context& context, const Arguments& args) {
    Record record;
    for (const auto& [name, count] : context.display().statistics()) {
        record.push_back(Field::counter(name, count));
    }
    print_record(record, args.flag("--json"));
}

void run_wait(Context& context, const Arguments& args) {
    using namespace std::chrono_literals;
    const auto patience = args.duration("--timeout", 30s, 1s);
    const auto start = std::chrono::steady_clock::now();
    for (auto pause = 10ms;; pause = std::min(2 * pause, 200ms)) {
        try {
            // A new connection each time, because the bus too may be starting.
            client::Display(context.address()).sync();
            return;
        } catch (const client::Error& error) {
            const bool may_pass = error.kind() == client::Error::Kind::no_daemon ||
                                  error.kind() == client::Error::Kind::panel_fault;
            if (!may_pass || std::chrono::steady_clock::now() - start >= patience) {
                throw;
            }
        }
        std::this_thread::sleep_for(pause);
    }
}

} // namespace

Verbs status_verbs() {
    return {
        {"status", "Print the panel's facts, settings and health", Parameters{json_flag},
         run_status, Verb::Effect::none, "If the panel has a fault, it prints them and exits 4."},
        {"stats", "Print the counts of flushes, bytes and errors", Parameters{json_flag},
         run_stats},
        {"wait", "Wait until the daemon runs and the panel answers",
         Parameters{{"--timeout SECONDS", "Give up after this long, such as 90 or 2min; 30"}},
         run_wait},
    };
}

} // namespace ssd1327::ctl
