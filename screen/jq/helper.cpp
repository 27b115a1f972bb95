// SPDX-License-Identifier: MIT
#include "jq/helper.h"

#include <fmt/core.h>
#include <poll.h>
#include <sys/socket.h>

#include "common/program/failure.h"
#include "common/program/process.h"

namespace ssd1327::screen::jq {
namespace {

constexpr const char* program = "ssd1327-jq";

std::string_view text_of(const SharedJson& json) {
    return json ? std::string_view(*json) : "null";
}

} // namespace

Helper::Helper(Loop& loop, const Screen& screen, Callback on_change)
    : screen_(screen), on_change_(std::move(on_change)) {
    std::array<int, 2> ends{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
        throw system_failure("cannot make a socket");
    }
    socket_ = UniqueFd(ends[0]);
    // It reads a whole job before it starts on it, so only a frozen process makes us wait.
    const timeval patience{.tv_sec = 5};
    setsockopt(socket_.get(), SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    child_.emplace(
        loop, std::vector{helper_path(program)}, "/", [this] { on_news(); },
        UniqueFd(ends[1]).get());
    watch_.emplace(loop, socket_.get(), [this] { on_news(); });

    std::string bytes;
    for (const NamedSource& source : screen.sources) {
        append(bytes, {Tag::name, 0, source.name});
    }
    for (const Expression& expression : screen.expressions) {
        append(bytes, {Tag::expression, 0, expression.text});
    }
    append(bytes, {Tag::compile});
    send(bytes);
}

void Helper::wait_for_start() {
    constexpr int patience_ms = 60'000; // A Pi Zero needs seconds to find a mistake.
    while (state_ == State::starting) {
        pollfd news{socket_.get(), POLLIN, 0};
        if (poll(&news, 1, patience_ms) == 0 || !receive()) {
            throw Failure(Status::failure,
                          fmt::format("{} does not work, so jq cannot be used; install it again",
                                      helper_path(program)));
        }
    }
}

void Helper::run(const Job& job, OnReply on_reply) {
    std::string bytes;
    for (const auto& [index, json] : job.variables) {
        if (std::exchange(variables_[index], json) != json) {
            append(bytes, {Tag::variable, index, text_of(json)});
        }
    }
    if (job.each) {
        append(bytes, {Tag::each, *job.each});
    }
    for (const std::size_t expression : job.asks) {
        append(bytes, {Tag::ask, expression});
    }
    append(bytes, {Tag::run, job.most_items, text_of(job.input)});
    state_ = State::busy;
    busy_since_ = Instant::clock::now();
    on_reply_ = std::move(on_reply);
    send(bytes);
}

/// A failure shows as the end of the process, which ends when its input does.
void Helper::send(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            shutdown(socket_.get(), SHUT_RDWR);
            return;
        }
        bytes.remove_prefix(std::max<ssize_t>(count, 0));
    }
}

/// Returns false at the end of the socket.
bool Helper::receive() {
    std::array<char, 16384> block;
    const ssize_t count = recv(socket_.get(), block.data(), block.size(), MSG_DONTWAIT);
    if (count <= 0) {
        return count < 0 && errno == EAGAIN;
    }
    std::string_view rest = received_.append(block.data(), count);
    while (const std::optional<Message> message = take(rest)) {
        handle(*message);
    }
    received_.erase(0, received_.size() - rest.size());
    return true;
}

void Helper::handle(const Message& message) {
    const std::string text(message.text);
    switch (message.tag) {
    case Tag::mistake: {
        const Expression& expression = screen_.expressions.at(message.number);
        throw ConfigError(fmt::format("{}: {}: {}", expression.place, expression.key, text));
    }
    case Tag::item:
        reply_.items.emplace_back();
        break;
    case Tag::truthy:
    case Tag::falsy:
        reply_.items.back()[message.number] = {text, message.tag == Tag::truthy};
        break;
    case Tag::error:
        if (reply_.items.empty()) {
            reply_.failure = "each: " + text;
        } else {
            reply_.items.back()[message.number].error = text;
        }
        break;
    default:
        reply_.has_more = message.number != 0;
        state_ = State::idle;
    }
}

void Helper::on_news() {
    const State before = state_;
    if (watch_ && !receive()) {
        watch_.reset();
    }
    if (state_ == before) {
        std::string ignored;
        child_->read(ignored);
        if (!child_->ended()) {
            return;
        }
        reply_ = {.failure = cause_of_end(), .stopped = true};
        false_start_ = state_ == State::starting ? reply_.failure : std::nullopt;
        state_ = State::ended;
    }
    if (const OnReply on_reply = std::exchange(on_reply_, nullptr)) {
        on_reply(std::exchange(reply_, {}));
    }
    const Callback on_change = on_change_;
    on_change();
}

std::string Helper::cause_of_end() const {
    switch (child_->status().value_or(0)) {
    case out_of_time:
        return fmt::format("jq was stopped after {} s; look for a loop that does not end",
                           most_time.count());
    case out_of_memory:
        return fmt::format("jq was stopped at {} MB of memory; look for a loop that does not end",
                           most_memory >> 20);
    default:
        return "jq has failed: " + child_->ending();
    }
}

} // namespace ssd1327::screen::jq
