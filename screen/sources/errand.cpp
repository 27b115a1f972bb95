// SPDX-License-Identifier: MIT
#include "sources/errand.h"

#include "sources/source.h"

namespace ssd1327::screen {

Errand::Errand(Network& network, SourceSpec spec, Variables variables, Done done)
    : spec_(std::move(spec)),
      done_(std::move(done)),
      start_(network.loop(),
             [this, &network, given = std::move(variables)] { start(network, given); }),
      time_out_(network.loop(), [this] { finish(no_answer_from(spec_)); }) {
    start_.after({});
    if (spec_.timeout.count() > 0) {
        time_out_.after(spec_.timeout);
    }
}

void Errand::start(Network& network, const Variables& variables) try {
    if (spec_.kind == SourceSpec::Kind::url) {
        request_.emplace(network, spec_, variables,
                         [this](const Request::Outcome& outcome) { finish(outcome.failure); });
    } else {
        program_.emplace(network.loop(), spec_, variables, [this] { on_news(); });
    }
} catch (const std::exception& error) {
    finish(error.what());
}

void Errand::on_news() {
    std::string ignored;
    program_->child.read(ignored);
    if (program_->child.ended()) {
        last_error_ = program_->child.last_error(program_->secrets);
        finish(program_->succeeded() ? "" : program_->ending());
    }
}

void Errand::finish(const std::string& cause) {
    program_.reset();
    request_.reset();
    start_.cancel();
    time_out_.cancel();
    std::exchange(done_, nullptr)(cause);
}

} // namespace ssd1327::screen
