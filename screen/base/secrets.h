// SPDX-License-Identifier: MIT
#pragma once

#include <string>
#include <vector>

namespace ssd1327::screen {

/// Reads secrets, and remembers them, so that it can hide them in what comes back from a server or
/// a program that was given them.
class Secrets {
public:
    static constexpr std::size_t longest = 16 << 10;

    /// From the service's credentials, or else from secrets/ in the screen's folder. It is read
    /// anew each time. Throws Failure.
    std::string read(const std::string& name, const std::string& folder);
    /// Takes note of one that comes from elsewhere.
    void add(const std::string& secret);

    /// With "***" for each secret, also where it is escaped for JSON or a URL.
    std::string hide(std::string text) const;

private:
    std::vector<std::string> forms_; ///< The longest first.
};

} // namespace ssd1327::screen
