// SPDX-License-Identifier: MIT
#pragma once

#include "net/request.h"
#include "sources/program.h"

namespace ssd1327::screen {

/// Runs the command, or makes the request, of a key or a menu's item: once, for its effect. It is
/// cut short if this is destroyed.
class Errand {
public:
    /// The cause is empty after a success. It has no secret in it.
    using Done = std::function<void(const std::string& cause)>;

    /// The spec is from Origins::read_errand(), and the network from Sources. A command has the
    /// variables in its environment; in a request each replaces its $NAME in the address and the
    /// body. The loop calls `done` once, and that may destroy this.
    Errand(Network& network, SourceSpec spec, Variables variables, Done done);

    /// After a failure, the last line that a command wrote to its standard error, if any.
    const std::string& last_error() const { return last_error_; }

private:
    void start(Network& network, const Variables& variables);
    void on_news();
    void finish(const std::string& cause);

    SourceSpec spec_;
    Done done_;
    std::optional<Program> program_;
    std::optional<Request> request_;
    std::string last_error_;
    Timer start_;
    Timer time_out_;
};

} // namespace ssd1327::screen
