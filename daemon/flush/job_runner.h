// SPDX-License-Identifier: MIT
#pragma once

#include <exception>
#include <optional>
#include <string>

#include <ssd1327/panel.h>

#include "config/config.h"

namespace ssd1327d {

/// What a job does besides bringing the panel up to date.
struct ExtraSteps {
    bool reset = false;
    bool send_all = false; ///< Not just one slice.
    bool begin_refresh = false;
    bool self_test = false;
    bool read_glass = false;

    friend bool operator==(const ExtraSteps&, const ExtraSteps&) = default;
};

struct Job {
    std::optional<Hardware> hardware;     ///< Power the old module down, and drive this one.
    std::vector<ssd1327::Frame> pictures; ///< For Panel::show_slice().
    ssd1327::Settings settings;
    ExtraSteps extra_steps;
    bool may_scroll = true; ///< See Panel::rule_out_scroll().
};

struct Report {
    std::optional<std::string> fault;
    ssd1327::Power power = ssd1327::Power::on; ///< What the job asked for.
    std::exception_ptr self_test_error;
    ssd1327::Traffic traffic; ///< Since the JobRunner was made.
    int slices_behind = 0;    ///< See Panel::slices_behind().
    bool refreshing = false;
    std::optional<ssd1327::Frame> glass; ///< Upright; for read_glass, on the simulator.
    std::optional<std::vector<std::string>> violations;
};

/// The blocking side of the flush loop: it holds the Panel, opening it as soon as that works, and
/// turns every error into a Report. One thread uses it at a time.
class JobRunner {
public:
    JobRunner(Hardware hardware, std::optional<ssd1327::Trace> trace);

    /// Acquires the device and the lines if that is still to do, and sends nothing.
    Report open() noexcept;

    /// Sends one slice of a big update. A refresh that has begun also goes one step further.
    Report run(const Job& job) noexcept;

    /// Does nothing if the panel was never opened.
    Report power_off() noexcept;

private:
    template <typename Steps>
    Report attempt(const Steps& steps) noexcept;
    ssd1327::Panel& panel();
    void replace(const Hardware& hardware);
    std::optional<ssd1327::Fault> perform(const Job& job, Report& report);

    Hardware hardware_;
    std::optional<ssd1327::Trace> trace_;
    std::optional<ssd1327::Panel> panel_;
    ssd1327::Traffic earlier_traffic_;
};

} // namespace ssd1327d
