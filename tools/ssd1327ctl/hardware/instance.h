// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/wiring.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/verb.h"

namespace ssd1327::ctl {

using Findings = std::vector<ssd1327::Finding>;

/// A unit's state in systemd.
struct ServiceState {
    std::string active; ///< "active", "inactive", "failed" and so on.
    bool enabled = false;
};

/// The daemon that setup, doctor or verify is about, as --name, --session and --config choose it.
class Instance {
public:
    /// Throws a usage Failure for a name that the daemon would refuse.
    Instance(const client::Address& address, const Arguments& arguments);

    const std::string& config() const { return config_; }
    const std::string& unit() const { return unit_; }

    /// Empty unless systemd runs this daemon from this config.
    const std::optional<ServiceState>& service() const { return service_; }

    /// The command line that runs this verb of ssd1327ctl for this daemon.
    std::string ctl_command(std::string_view verb) const;
    /// The same for a verb that takes the config too.
    std::string config_command(std::string_view verb) const;
    /// The command line that starts the daemon by hand.
    std::string daemon_command() const;

    /// Runs the ssd1327d beside this program to check the config, the device and the lines. Root
    /// runs it as the service's user, because that user's permissions matter.
    Findings diagnose() const;

private:
    std::string options_;
    std::string config_option_;
    std::string config_;
    std::string unit_;
    std::optional<ServiceState> service_;
};

/// "ok", "warning" or "problem".
std::string_view label_of(ssd1327::Finding::Severity severity);

} // namespace ssd1327::ctl
