// SPDX-License-Identifier: MIT
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace ssd1327 {

/// Other programs' text may contain control characters, which must not reach a terminal. This
/// writes all but line ends as JSON does, and a no-break space too, because it looks like a space.
std::string printable(std::string_view text);

/// Writes to standard output and flushes it. Throws Failure if that fails.
void print(std::string_view text);

/// One line on standard error, after the name of the tool that the user has run.
void write_complaint(std::string_view message);
/// The same, unless complaints are diverted.
void complain(std::string_view message);

/// While it exists, it gets what complain() is given.
class DivertedComplaints {
public:
    explicit DivertedComplaints(std::function<void(std::string_view)> listener);
    DivertedComplaints(const DivertedComplaints&) = delete;
    DivertedComplaints& operator=(const DivertedComplaints&) = delete;
    ~DivertedComplaints();
};

} // namespace ssd1327
