// SPDX-License-Identifier: MIT
#include <fmt/core.h>
#include <grp.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>

#include "base/report.h"
#include "hardware/instance.h"
#include "hardware/verbs.h"

namespace ssd1327::ctl {
namespace {

using ssd1327::Finding;
using Severity = Finding::Severity;

bool is_absent(const std::string& path) {
    return ::access(path.c_str(), F_OK) != 0 && errno == ENOENT;
}

Findings examine_hardware(const Instance& instance) {
    Findings findings = instance.diagnose();
    // The service has the devices' groups; it is fine if this user does not.
    const auto closed_to_us = [](const Finding& finding) {
        return finding.message.find("/dev/") != std::string::npos &&
               finding.message.find("permission denied") != std::string::npos;
    };
    if (instance.service() && ::geteuid() != 0 && std::erase_if(findings, closed_to_us) > 0) {
        findings.push_back(
            {Severity::warning, fmt::format("this user cannot access the devices. Run '{}'",
                                            instance.config_command("doctor"))});
    }
    return findings;
}

Finding examine_service(const std::string& unit, const ServiceState& state) {
    if (state.active == "failed") {
        return {Severity::problem,
                fmt::format("{0}.service has failed. 'journalctl -u {0}' says why; then run 'sudo "
                            "systemctl restart {0}'",
                            unit)};
    }
    if (!state.enabled) {
        return {state.active == "active" ? Severity::warning : Severity::problem,
                fmt::format("{0}.service does not start at boot. Run 'sudo systemctl enable --now "
                            "{0}'",
                            unit)};
    }
    if (state.active != "active") {
        return {Severity::warning, fmt::format("{0}.service is {1}. Run 'sudo systemctl start {0}'",
                                               unit, state.active)};
    }
    return {Severity::ok, unit + ".service is enabled and running"};
}

Finding examine_policy() {
    constexpr std::string_view file = "dbus-1/system.d/io.ssd1327.Display1.conf";
    for (const std::string_view folder : {"/etc", "/usr/share"}) {
        if (const std::string path = fmt::format("{}/{}", folder, file); !is_absent(path)) {
            return {Severity::ok, "the bus policy is " + path};
        }
    }
    return {Severity::problem,
            fmt::format("/usr/share/{} is missing, so the daemon may not use the system bus. "
                        "Reinstall ssd1327d",
                        file)};
}

Finding examine_membership() {
    const passwd* user = ::getpwuid(::geteuid());
    const std::string name = user != nullptr ? user->pw_name : "$USER";
    const group* video = ::getgrnam("video");
    if (::geteuid() == 0 || (video != nullptr && ::group_member(video->gr_gid) != 0)) {
        return {Severity::ok, name + " may draw"};
    }
    return {
        Severity::problem,
        fmt::format("{0} may not draw: the user is not in the group video. Run 'sudo usermod -aG "
                    "video {0}', then log in again",
                    name)};
}

Finding examine_daemon(Context& context, const Instance& instance) {
    context.stop_activating();
    try {
        context.display().check_health();
        return {Severity::ok, "the daemon answers and knows of no fault"};
    } catch (const client::Error& error) {
        if (error.kind() != client::Error::Kind::no_daemon) {
            return {Severity::problem, error.what()};
        }
        return {Severity::warning, instance.service()
                                       ? "the daemon does not answer"
                                       : fmt::format("no daemon answers. Start one with '{}'",
                                                     instance.daemon_command())};
    }
}

Findings examine_everything(Context& context, const Instance& instance) {
    const auto& service = instance.service();
    if (is_absent(instance.config())) {
        Findings findings = {
            {Severity::problem,
             fmt::format("{} does not exist. '{}' writes it; --config names another. With no "
                         "panel, 'ssd1327ctl preview FILE' shows a screen file",
                         instance.config(), instance.config_command("setup"))}};
        return service ? findings + Findings{examine_membership()} : findings;
    }
    Findings findings = examine_hardware(instance);
    if (service) {
        findings = findings + Findings{examine_policy(), examine_membership(),
                                       examine_service(instance.unit(), *service)};
    }
    if (!service || service->active == "active") {
        findings.push_back(examine_daemon(context, instance));
    }
    return findings;
}

void run_doctor(Context& context, const Arguments& args) {
    const Findings findings = examine_everything(context, Instance(context.address(), args));
    if (args.flag("--json")) {
        std::vector<Record> records;
        for (const auto& [severity, message] : findings) {
            records.push_back(
                {{"severity", std::string(label_of(severity))}, {"message", message}});
        }
        print_table(records, true);
    } else {
        for (const auto& [severity, message] : findings) {
            print(fmt::format("{}: {}\n", label_of(severity), message));
        }
    }
    if (const auto count = std::ranges::count(findings, Severity::problem, &Finding::severity)) {
        throw Failure(Status::failure, fmt::format("{} problem{}", count, count == 1 ? "" : "s"));
    }
}

} // namespace

Verb doctor_verb() {
    return {"doctor",
            "Find out why the panel shows nothing, and how to fix it",
            {{"--config FILE", "Check this file instead of the service's"}, json_flag},
            run_doctor,
            Verb::Effect::none,
            "It works with the daemon up or down, changes nothing, and exits 1 on a problem."};
}

} // namespace ssd1327::ctl
