// SPDX-License-Identifier: MIT
#include <fmt/core.h>
#include <sys/utsname.h>

#include <array>

#include "base/report.h"
#include "common/text/text.h"
#include "hardware/instance.h"
#include "hardware/verbs.h"
#include "hardware/verify/checks.h"
#include "hardware/verify/trial.h"

namespace ssd1327::ctl {
namespace verify {
namespace {

struct Step {
    const char* name;
    Verdict (Checks::*check)();
    bool needed_later;
};

constexpr std::array<Step, 5> steps{{
    {"picture", &Checks::picture, true},
    {"orientation", &Checks::orientation, true},
    {"position", &Checks::position, true},
    {"updates", &Checks::updates, false},
    {"scrolling", &Checks::scrolling, false},
}};

/// The lines of the report that say what is being checked.
std::string describe_panel(client::Display& display) {
    const client::Properties panel = display.panel_properties();
    const client::Options values = display.hardware();
    const auto text = [&](const char* name) { return Field(name, panel.at(name)).text; };
    const auto setting = [&](const char* name) {
        return fmt::format("{}={}", name, values.contains(name) ? values.at(name) : "false");
    };
    utsname system{};
    ::uname(&system);
    return fmt::format(
        "    ssd1327d {}, Linux {} {}\n    {} ({}) on {} {}, rotation={}\n    {}\n    {}\n",
        text("Version"), system.release, system.machine, text("Profile"), text("Controller"),
        text("Bus"), text("Device"), text("Rotation"),
        ssd1327::join(
            std::array{"width", "height", "first_column", "display_offset", "reverse_scroll"},
            setting),
        ssd1327::join(std::array{"mirror_columns", "mirror_rows", "com_split", "plain_updates"},
                      setting) +
            (values.contains("dual_com") ? ", " + setting("dual_com") : ""));
}

class Guide {
public:
    Guide(Context& context, const Instance& instance)
        : instance_(instance),
          session_(context.display()),
          trial_(context, instance.config()),
          report_(describe_panel(context.display())) {}

    /// Whether the panel is right in the end. If it throws, the config is as it was.
    bool run() {
        try {
            const bool right = run_steps();
            if (!right && trial_.changed() &&
                !session_.confirm("\nKeep the changes made so far?")) {
                trial_.undo();
            }
            print_results();
            return right;
        } catch (const std::exception&) {
            try {
                trial_.undo();
            } catch (const std::exception& error) {
                complain(fmt::format("while restoring {}: {}", instance_.config(), error.what()));
            }
            throw;
        }
    }

private:
    bool run_steps() {
        print(
            "Look at the panel and answer with a number. Enter alone shows a picture again, and q "
            "quits.\n");
        bool all_right = true;
        for (const Step& step : steps) {
            if (!run_step(step)) {
                all_right = false;
                if (step.needed_later) {
                    break;
                }
            }
        }
        return all_right;
    }

    /// Checks again after each fix that is applied.
    bool run_step(const Step& step) {
        while (true) {
            const Verdict verdict = (checks_.*step.check)();
            const auto assignment = [](const Setting& line) { return line.key + '=' + line.value; };
            report_ += fmt::format("    {}: {}{}{}\n", step.name, verdict.seen,
                                   verdict.fix.empty() ? "" : " -> ",
                                   ssd1327::join(verdict.fix, assignment));
            if (verdict.right()) {
                return true;
            }
            if (verdict.fix.empty()) {
                print(fmt::format("\nNo setting is known to fix this. {}\n", verdict.advice));
                return false;
            }
            if (!offer(verdict.fix)) {
                return false;
            }
        }
    }

    bool offer(const std::vector<Setting>& fix) {
        for (const Setting& line : fix) {
            std::erase_if(fixes_, [&](const Setting& earlier) { return earlier.key == line.key; });
            fixes_.push_back(line);
        }
        print(fmt::format("\nThis should fix it:\n\n{}\n", setting_lines(fix)));
        if (const std::string obstacle = trial_.obstacle(fix); !obstacle.empty()) {
            print(fmt::format("It was not applied: {}.\n", obstacle));
        } else if (session_.confirm(
                       fmt::format("Apply it to {} and look again?", instance_.config()))) {
            trial_.apply(fix);
            return true;
        }
        all_applied_ = false;
        return false;
    }

    void print_results() const {
        print(fmt::format("\nFor a bug report:\n\n{}\n", report_));
        if (trial_.changed()) {
            print(fmt::format("Changed {}; the old one is {}.\n", instance_.config(),
                              trial_.copy().string()));
        }
        if (!all_applied_) {
            print(
                fmt::format("Put these lines in their tables in {}, in place of any with the same "
                            "keys. Then reload the daemon and run this again:\n\n{}\n",
                            instance_.config(), setting_lines(fixes_)));
        }
    }

    const Instance& instance_;
    Session session_;
    Checks checks_{session_};
    Trial trial_;
    std::string report_;
    std::vector<Setting> fixes_;
    bool all_applied_ = true;
};

void run_verify(Context& context, const Arguments& args) {
    const Instance instance(context.address(), args);
    try {
        if (!Guide(context, instance).run()) {
            throw Failure(Status::failure, "the panel is not right yet");
        }
    } catch (const Cancelled&) {
        throw Failure(Status::failure, "cancelled; the config and the picture are as they were");
    }
    print("The panel is right.\n");
}

} // namespace
} // namespace verify

Verb verify_verb() {
    return {"verify",
            "Check the panel by eye, and fix the config if the picture is wrong",
            {{"--config FILE", "The daemon's config, if it is not the service's"}},
            verify::run_verify,
            Verb::Effect::none,
            "It shows a few pictures and asks what you see. Without the right to change the "
            "config, it\n"
            "prints the lines to add. It exits 0 if the panel is right in the end."};
}

} // namespace ssd1327::ctl
