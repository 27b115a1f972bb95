// SPDX-License-Identifier: MIT
#include "base/failure.h"

#include <ssd1327/client.h>

#include <cerrno>
#include <system_error>

namespace ssd1327ctl {

Status status_of(const std::exception& exception) {
    if (const auto* failure = dynamic_cast<const Failure*>(&exception)) {
        return failure->status();
    }
    using Error = ssd1327::client::Error;
    const auto* error = dynamic_cast<const Error*>(&exception);
    switch (error != nullptr ? error->kind() : Error::Kind::failed) {
    case Error::Kind::invalid_argument:
        return Status::usage;
    case Error::Kind::no_daemon:
        return Status::no_daemon;
    case Error::Kind::panel_fault:
        return Status::panel_fault;
    case Error::Kind::access_denied:
        return Status::access_denied;
    case Error::Kind::not_supported:
        return Status::not_supported;
    case Error::Kind::limit_exceeded:
    case Error::Kind::not_found:
    case Error::Kind::failed:
        break;
    }
    return Status::failure;
}

Failure system_failure(const std::string& what) {
    return {Status::failure, what + ": " + std::generic_category().message(errno)};
}

} // namespace ssd1327ctl
