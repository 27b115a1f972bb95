// SPDX-License-Identifier: MIT
#pragma once

#include <ssd1327/client.h>

#include <stdexcept>
#include <string>

namespace ssd1327 {

/// The exit status. Scripts depend on the numbers.
enum class Status {
    ok = 0,
    failure = 1,
    usage = 2,
    no_daemon = 3,
    panel_fault = 4,
    access_denied = 5,
    not_supported = 6,
};

/// Ends the program: main() prints the message and exits with the status.
class Failure : public std::runtime_error {
public:
    Failure(Status status, const std::string& message)
        : std::runtime_error(message), status_(status) {}

    Status status() const noexcept { return status_; }

private:
    Status status_;
};

/// The status for a Failure, a client::Error or any other exception.
Status status_of(const std::exception& exception);

/// What the user is told when a verb ends in this exception, with advice if there is any.
Failure failure_of(std::string_view verb, const std::exception& exception,
                   const client::Address& address);

/// "`what`: " and the text of errno.
Failure system_failure(const std::string& what);

} // namespace ssd1327
