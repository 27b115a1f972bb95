// SPDX-License-Identifier: MIT
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hardware/config_edit.h"
#include "hardware/verify/session.h"

namespace ssd1327::ctl::verify {

/// What a check found. With neither a fix nor advice, the panel is right.
struct Verdict {
    std::string seen; ///< For the report.
    std::vector<Setting> fix{};
    std::string advice{}; ///< For a fault that has no known fix.

    bool right() const { return fix.empty() && advice.empty(); }
};

/// Each check asks its questions, and works out the fix from the settings that the daemon has now.
/// The first three must be right, in this order, before a later one means anything.
class Checks {
public:
    explicit Checks(Session& session) : session_(session) {}

    Verdict picture();
    Verdict orientation();
    Verdict position();
    Verdict updates();
    Verdict scrolling();

private:
    /// For a picture that no setting of the glass explains.
    Verdict unexplained(std::string seen, bool dark = false);

    /// `moved` is how far the picture is from its place, on the glass.
    Verdict move_back(ssd1327::Point moved, std::string seen);

    Session& session_;
    std::string first_profile_; ///< Set while another chip is on trial in its place.
    std::optional<int> last_rows_moved_;
    int offset_sign_ = 1;
};

} // namespace ssd1327::ctl::verify
