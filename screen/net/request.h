// SPDX-License-Identifier: MIT
#pragma once

#include <utility>

#include "base/child.h"
#include "net/network.h"

namespace ssd1327::screen {

/// One request of a `url`, for as long as this lasts. It waits for the headers that come from jq.
/// After a 401 it has them renewed, and tries once more. The time limit is up to its owner.
class Request {
public:
    struct Outcome {
        std::string failure; ///< Empty after a status of 2xx.
        std::string body;    ///< With the secrets hidden, as in the failure.
        std::chrono::seconds retry_after{};
    };
    using Done = std::function<void(Outcome)>;

    /// The spec must outlive this. The loop calls `done`, which may destroy this.
    Request(Network& network, const SourceSpec& spec, Variables variables, Done done);

private:
    void send();
    void on_answer(HttpAnswer answer);
    bool renew_headers();
    void finish(Outcome outcome) { std::exchange(done_, nullptr)(std::move(outcome)); }

    Network& network_;
    const SourceSpec& spec_;
    Variables variables_;
    Done done_;
    Variables computed_; ///< The headers as they were sent.
    Secrets secrets_;
    bool renewed_ = false;
    std::unique_ptr<HttpClient::Transfer> transfer_;
    Timer soon_;
    Network::Watch watch_;
};

} // namespace ssd1327::screen
