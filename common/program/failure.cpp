// SPDX-License-Identifier: MIT
#include "common/program/failure.h"

#include <cerrno>
#include <system_error>

namespace ssd1327 {
namespace {

std::string advice(Status status, const client::Address& address) {
    const std::string tool = "ssd1327ctl" + (address.name.empty() ? "" : " --name " + address.name);
    if (status == Status::panel_fault) {
        return "\nThe daemon keeps the picture and keeps trying; '" + tool +
               " doctor' looks for the cause.";
    }
    if (status == Status::no_daemon) {
        const std::string service =
            "\n'sudo " + tool + " setup' sets the service up, and '" + tool +
            " doctor' checks it. For a daemon on the session bus, add --session.";
        return (address.session ? "" : service) +
               "\nWith no panel, 'ssd1327ctl preview FILE' shows a screen file.";
    }
    return {};
}

} // namespace

Status status_of(const std::exception& exception) {
    if (const auto* failure = dynamic_cast<const Failure*>(&exception)) {
        return failure->status();
    }
    using Error = client::Error;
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

Failure failure_of(std::string_view verb, const std::exception& exception,
                   const client::Address& address) {
    const Status status = status_of(exception);
    return {status, std::string(verb) + ": " + exception.what() + advice(status, address)};
}

Failure system_failure(const std::string& what) {
    return {Status::failure, what + ": " + std::generic_category().message(errno)};
}

} // namespace ssd1327
