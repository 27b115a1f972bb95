// SPDX-License-Identifier: MIT
#include "hardware/instance.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "common/dbus/instance.h"
#include "common/program/process.h"

namespace ssd1327::ctl {
namespace {

using Severity = ssd1327::Finding::Severity;

void check_instance_name(const std::string& name) {
    if (!name.empty() && !ssd1327::valid_instance_name(name)) {
        throw Failure(Status::usage,
                      fmt::format("--name is \"{}\"; {}", name, ssd1327::instance_name_rule));
    }
    if (name == "ssd1327d") {
        throw Failure(Status::usage,
                      "--name ssd1327d would share the first panel's config; choose another name");
    }
}

std::optional<ServiceState> ask_systemd(const std::string& unit) {
    const Outcome shown = capture_process(
        {"systemctl", "show", "--property=LoadState,ActiveState,UnitFileState", unit});
    const auto value = [&](const std::string& key) -> std::string {
        const auto line = std::ranges::find_if(
            shown.lines, [&](const std::string& text) { return text.starts_with(key + '='); });
        return line != shown.lines.end() ? line->substr(key.size() + 1) : "";
    };
    if (!shown.succeeded || value("LoadState") == "not-found") {
        return std::nullopt;
    }
    return ServiceState{value("ActiveState"), value("UnitFileState") == "enabled"};
}

std::optional<ssd1327::Finding> parse_finding(const std::string& line) {
    for (const Severity severity : {Severity::ok, Severity::warning, Severity::problem}) {
        const std::string start = fmt::format("{}: ", label_of(severity));
        if (line.starts_with(start)) {
            return ssd1327::Finding{severity, line.substr(start.size())};
        }
    }
    return std::nullopt;
}

} // namespace

std::string_view label_of(Severity severity) {
    return severity == Severity::ok ? "ok" : severity == Severity::warning ? "warning" : "problem";
}

Instance::Instance(const client::Address& address, const Arguments& arguments) {
    const std::string& name = address.name;
    check_instance_name(name);
    options_ = fmt::format("{}{}{}", address.session ? " --session" : "",
                           name.empty() ? "" : " --name ", name);
    unit_ = name.empty() ? "ssd1327d" : "ssd1327d@" + name;

    const std::string usual = ssd1327::default_config_path(name);
    config_ = arguments.text("--config", usual);
    if (config_ != usual) {
        config_option_ = " --config " + config_;
    } else if (!address.session) {
        service_ = ask_systemd(unit_ + ".service");
    }
}

std::string Instance::ctl_command(std::string_view verb) const {
    return fmt::format("ssd1327ctl{} {}", options_, verb);
}

std::string Instance::config_command(std::string_view verb) const {
    return (config_option_.empty() ? "sudo " : "") + ctl_command(verb) + config_option_;
}

std::string Instance::daemon_command() const {
    return "ssd1327d" + options_ + config_option_;
}

Findings Instance::diagnose() const {
    Words command = {program_folder() + "/ssd1327d", "--diagnose", "--config", config_};
    if (service_ && ::geteuid() == 0) {
        command =
            Words{"setpriv", "--reuid=ssd1327d", "--regid=ssd1327d", "--init-groups"} + command;
    }
    const Outcome outcome = capture_process(command);

    Findings findings;
    std::string complaint;
    for (const std::string& line : outcome.lines) {
        if (const auto finding = parse_finding(line)) {
            findings.push_back(*finding);
        } else {
            constexpr std::string_view prefix = "ssd1327d: ";
            complaint += complaint.empty() ? "" : "\n";
            complaint += line.substr(line.starts_with(prefix) ? prefix.size() : 0);
        }
    }
    if (findings.empty()) {
        return {{Severity::problem,
                 complaint.empty() ? "ssd1327d --diagnose ended with no output" : complaint}};
    }
    findings.insert(findings.begin(), {Severity::ok, config_ + " is valid"});
    return findings;
}

} // namespace ssd1327::ctl
