// SPDX-License-Identifier: MIT
#include "net/request.h"

#include <fmt/core.h>

#include "common/program/failure.h"
#include "net/texts.h"

namespace ssd1327::screen {
namespace {

/// Never with the server's own words, which might repeat a secret in a form that we do not know.
std::string cause_of(const HttpAnswer& answer) {
    const long status = answer.status;
    const bool refused = status == 401 || status == 403;
    const char* meaning =
        refused && answer.from_elsewhere
            ? " after a redirect to another server, which is given no headers and no password"
        : refused       ? "; check the token or the password"
        : status == 404 ? "; check the path in `url`"
        : status == 429 ? "; it wants fewer requests, so raise `every`"
        : status >= 500 ? ", which is a fault of its own"
                        : "";
    return fmt::format("the server answers {}{}", status, meaning);
}

} // namespace

Request::Request(Network& network, const SourceSpec& spec, Variables variables, Done done)
    : network_(network),
      spec_(spec),
      variables_(std::move(variables)),
      done_(std::move(done)),
      soon_(network.loop(), [this] { send(); }),
      watch_(network, [this](const std::string&, bool) { soon_.after({}); }) {
    soon_.after({});
}

void Request::send() {
    if (transfer_ || !done_) {
        return;
    }
    try {
        for (const auto& [name, text] : spec_.headers) {
            if (text.kind != Text::Kind::computed) {
                continue;
            }
            const Network::Header& header = network_.header(text.text);
            if (header.pending) {
                return;
            }
            if (!header.value) {
                throw Failure(Status::failure,
                              fmt::format("headers.{}.jq has no value, so nothing was sent", name));
            }
            computed_[text.text] = *header.value;
        }
        transfer_ =
            network_.http().start(request_of(spec_, computed_, variables_, secrets_),
                                  [this](HttpAnswer answer) { on_answer(std::move(answer)); });
    } catch (const std::exception& error) {
        finish({error.what()});
    }
}

/// Returns whether there are other values to try, now or soon.
bool Request::renew_headers() {
    bool any = false;
    for (const auto& [name, sent] : computed_) {
        any = network_.header(name).value != sent || network_.renew_header(name) || any;
    }
    return any;
}

void Request::on_answer(HttpAnswer answer) {
    using namespace std::chrono_literals;
    const auto wait = std::clamp<std::chrono::seconds>(answer.retry_after, 0s, 24h);
    if (!answer.failure.empty()) {
        finish({secrets_.hide(answer.failure), {}, wait});
    } else if (answer.status / 100 == 2) {
        finish({{}, secrets_.hide(std::move(answer.body))});
    } else if (answer.status == 401 && !answer.from_elsewhere && wait == 0s &&
               !std::exchange(renewed_, true) && renew_headers()) {
        transfer_.reset();
        soon_.after({});
    } else {
        finish({cause_of(answer) +
                    (wait > 0s ? fmt::format("; it asks for a pause of {} s", wait.count()) : ""),
                {},
                wait});
    }
}

} // namespace ssd1327::screen
