// SPDX-License-Identifier: MIT
#include <unistd.h>

#include "base/report.h"
#include "base/safe_margin.h"
#include "base/stop_signals.h"
#include "sysinfo/page.h"
#include "verbs/verbs.h"

namespace ssd1327ctl {
namespace {

/// Keeps the page on the daemon, and puts it back when it is gone or no longer fits.
class PageKeeper {
public:
    PageKeeper(Context& context, client::Options options)
        : context_(context), options_(std::move(options)) {}

    void show(const Vitals& vitals, std::size_t turn) {
        client::Display& display = context_.display();
        // Once seen, the thermometer keeps its place, so that a failed reading moves nothing.
        thermometer_ = thermometer_ || vitals.celsius.has_value();
        const PageLayout wanted{display.size(), safe_margin(display), thermometer_};
        client::Batch batch;
        if (layout_ != wanted) {
            remove_old_layers(batch);
            create_page(batch, wanted, options_);
        }
        update_page(batch, wanted, vitals, turn);
        display.apply(batch);
        layout_ = wanted;
    }

    /// For a page that was shown before: survives a daemon that stops, restarts or loses the page.
    void show_again(const Vitals& vitals, std::size_t turn) {
        try {
            show(vitals, turn);
            waiting_ = false;
        } catch (const client::Error& error) {
            layout_.reset();
            if (error.kind() == client::Error::Kind::no_daemon) {
                context_.disconnect();
                if (!std::exchange(waiting_, true)) {
                    complain(std::string("sysinfo: waiting for the daemon; ") + error.what());
                }
            } else if (error.kind() != client::Error::Kind::not_found) {
                throw;
            }
        }
    }

private:
    /// Another layout may have had widgets that this one lacks.
    void remove_old_layers(client::Batch& batch) {
        for (const client::Properties& layer : context_.display().layer_properties()) {
            const auto& name = std::get<std::string>(layer.at("Name"));
            if (name == "sysinfo.clock" || name.starts_with("sysinfo.temperature")) {
                batch.remove_layer(name);
            }
        }
    }

    Context& context_;
    client::Options options_;
    std::optional<PageLayout> layout_;
    bool thermometer_ = false;
    bool waiting_ = false;
};

void run_sysinfo(Context& context, const Arguments& args) {
    using namespace std::chrono_literals;
    const std::chrono::milliseconds interval(
        static_cast<int>(1000 * args.number("--interval", 2, 0.05, 3600)));
    const std::string disk = args.text("--disk", "/");
    if (access(disk.c_str(), F_OK) != 0) {
        throw system_failure("--disk " + disk);
    }
    const bool once = args.flag("--once");
    const std::string page = args.text("--page", "sysinfo");
    PageKeeper keeper(context, {{"page", page},
                                {"z", args.text("--z", "0")},
                                {"lifetime", once ? "persistent" : "client"}});

    context.display().size(); // Starts the daemon if the bus can, which later calls must not.
    context.stop_activating();
    StopSignals signals;
    Machine machine(disk);
    if (signals.wait(200ms) == StopSignals::Event::stop) { // A load needs two readings.
        return;
    }
    keeper.show(machine.sample(), 0);
    if (!page.empty()) {
        context.display().show_page(page);
    }
    if (once) {
        context.display().check_health();
        return;
    }
    for (auto time = interval; signals.wait(interval) != StopSignals::Event::stop;
         time += interval) {
        keeper.show_again(machine.sample(), static_cast<std::size_t>(time / 4s));
    }
}

} // namespace

Verb sysinfo_verb() {
    return {"sysinfo",
            "Show host name, addresses, CPU, temperature, memory and disk",
            {{"--interval SECONDS", "Between updates; 2"},
             {"--disk PATH", "Report the file system that contains this path; /"},
             {"--page PAGE", "The page of its layers; sysinfo. '' shows them always"},
             {"--z N", "Its layers' order among others; 0"},
             {"--once", "Draw the page once, leave it there and end"}},
            run_sysinfo,
            Verb::Effect::none,
            "It runs until it is stopped, and its page goes with it. It survives restarts of\n"
            "the daemon. Several addresses take turns."};
}

} // namespace ssd1327ctl
