// SPDX-License-Identifier: MIT
#include "flush/job_runner.h"

#include <utility>

#include "base/call_error.h"

namespace ssd1327d {
namespace {

using Outcome = std::optional<ssd1327::Fault>;

ssd1327::Traffic total_traffic(const ssd1327::Traffic& a, const ssd1327::Traffic& b) {
    return {a.flushes + b.flushes, a.windows + b.windows, a.bytes + b.bytes};
}

std::exception_ptr run_self_test(ssd1327::Panel& panel) {
    try {
        if (const Outcome fault = panel.self_test()) {
            throw CallError(CallError::Kind::panel_fault, "{}", fault->message);
        }
    } catch (const std::exception&) {
        return std::current_exception();
    }
    return nullptr;
}

} // namespace

JobRunner::JobRunner(Hardware hardware, std::optional<ssd1327::Trace> trace)
    : hardware_(std::move(hardware)), trace_(std::move(trace)) {}

template <typename Steps>
Report JobRunner::attempt(const Steps& steps) noexcept {
    Report report;
    try {
        if (const Outcome fault = steps(report)) {
            report.fault = fault->message;
        }
    } catch (const std::exception& error) {
        report.fault = error.what();
    }
    report.traffic = panel_ ? total_traffic(earlier_traffic_, panel_->traffic()) : earlier_traffic_;
    report.slices_behind = panel_ && !report.fault ? panel_->slices_behind() : 0;
    report.refreshing = panel_ && panel_->refreshing();
    return report;
}

Report JobRunner::open() noexcept {
    return attempt([this](Report&) {
        panel();
        return Outcome();
    });
}

Report JobRunner::run(const Job& job) noexcept {
    return attempt([&](Report& report) { return perform(job, report); });
}

Report JobRunner::power_off() noexcept {
    return attempt([this](Report&) { return panel_ ? panel_->power_off() : Outcome(); });
}

ssd1327::Panel& JobRunner::panel() {
    if (!panel_) {
        panel_.emplace(hardware_.profile, hardware_.wiring, trace_, hardware_.registers);
    }
    return *panel_;
}

void JobRunner::replace(const Hardware& hardware) {
    // Ignore a fault of the old module: it may be the reason why the config was changed.
    earlier_traffic_ = power_off().traffic;
    panel_.reset();
    hardware_ = hardware;
}

Outcome JobRunner::perform(const Job& job, Report& report) {
    report.power = job.settings.power;
    if (job.hardware) {
        replace(*job.hardware);
    }
    if (job.extra_steps.reset) {
        panel().invalidate();
    }
    if (!job.may_scroll) {
        panel().rule_out_scroll();
    }
    // Whoever waits for a self-test or for the glass needs this job's report, not a later one.
    const bool whole =
        job.extra_steps.send_all || job.extra_steps.self_test || job.extra_steps.read_glass;
    if (Outcome fault = whole ? panel().show(job.pictures.back(), job.settings)
                              : panel().show_slice(job.pictures, job.settings)) {
        return fault;
    }
    if (job.extra_steps.begin_refresh && !panel().refreshing()) {
        panel().begin_refresh();
    }
    if (panel().refreshing()) {
        if (Outcome fault = panel().refresh_step()) {
            return fault;
        }
    }
    if (job.extra_steps.self_test) {
        report.self_test_error = run_self_test(panel());
        // A test that was cut short leaves its pattern in RAM.
        if (Outcome fault = panel().show(job.pictures.back(), job.settings)) {
            return fault;
        }
    }
    if (job.extra_steps.read_glass) {
        if (auto simulation = panel().simulation()) {
            report.glass = simulation->glass.rotated(inverse(job.settings.rotation));
            report.violations = std::move(simulation->violations);
        }
    }
    return {};
}

} // namespace ssd1327d
