// SPDX-License-Identifier: MIT
#include "net/broker.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>

#include <algorithm>

#include "common/program/failure.h"
#include "common/program/messages.h"
#include "net/texts.h"

namespace ssd1327::screen {

using namespace std::chrono_literals;

constexpr auto time_to_connect = 10s;

Broker::Broker(Loop& loop, Server server, std::string folder)
    : loop_(loop),
      server_(std::move(server)),
      folder_(std::move(folder)),
      timer_(loop, [this] { attempt([this] { on_timer(); }); }),
      rest_(loop, [this] { attempt([this] { read(); }); }) {
    timer_.after(0s);
}

void Broker::subscribe(const std::string& topic, Subscriber& subscriber) {
    subscribers_[topic] = &subscriber;
    if (client_) {
        attempt([&] { client_->subscribe(topic); });
    }
}

void Broker::unsubscribe(const std::string& topic) {
    subscribers_.erase(topic);
    try {
        if (client_) {
            client_->unsubscribe(topic);
        }
    } catch (const std::runtime_error&) {
        timer_.after(0s); // A source is being destroyed, so the others hear of it later.
    }
}

void Broker::on_timer() {
    switch (state_) {
    case State::resting:
        connect();
        break;
    case State::connecting:
        throw Failure(Status::failure,
                      fmt::format("no answer within {} s", time_to_connect.count()));
    case State::connected:
        client_->tend();
        timer_.after(MqttClient::tending);
        break;
    }
}

void Broker::connect() {
    secrets_ = {};
    const MqttAccess access = access_of(server_, folder_, secrets_);
    const std::shared_ptr<MqttClient> client = make_mqtt_client();
    connector_.emplace(loop_).start([this, client, access](int cancel) -> Callback {
        try {
            client->connect(access, cancel);
        } catch (const std::exception& error) {
            return [this, cause = std::string(error.what())] { lose(cause); };
        }
        return [this, client] { attempt([&] { on_connected(client); }); };
    });
    state_ = State::connecting;
    timer_.after(time_to_connect);
}

void Broker::on_connected(std::shared_ptr<MqttClient> client) {
    connector_.reset();
    client_ = std::move(client);
    socket_ = UniqueFd(fcntl(client_->fd(), F_DUPFD_CLOEXEC, 0));
    watch_.emplace(loop_, socket_.get(), [this] { attempt([this] { read(); }); });
    state_ = State::connected;
    connected_at_ = Instant::clock::now();
    timer_.after(MqttClient::tending);
    for (const auto& [topic, subscriber] : subscribers_) {
        client_->subscribe(topic);
    }
}

/// Reads for one turn and then rests. So however fast messages come, the other rows do not wait,
/// and there are at most 20 updates a second.
void Broker::read() {
    const Instant start = Instant::clock::now();
    bool any = false;
    pollfd socket{socket_.get(), POLLIN, 0};
    while (Instant::clock::now() < start + 20ms && poll(&socket, 1, 0) > 0) {
        any = true;
        for (auto& [topic, message] : client_->read()) {
            Subscriber& subscriber = *subscribers_.at(topic);
            if (!message) {
                subscriber.on_loss("the broker does not allow this topic", false);
            } else if (message->size() > most_bytes_received) {
                subscriber.on_loss(
                    fmt::format("a message is longer than {} kB", most_bytes_received >> 10),
                    false);
            } else {
                subscriber.on_message(secrets_.hide(std::move(*message)));
            }
        }
    }
    watch_->pause(any);
    if (any) {
        rest_.at(start + 50ms);
    }
}

void Broker::attempt(const Callback& step) {
    try {
        step();
    } catch (const std::exception& error) {
        lose(error.what());
    }
}

void Broker::lose(const std::string& cause) {
    if (state_ == State::connected && Instant::clock::now() - connected_at_ >= 1min) {
        pause_ = {};
    }
    if (pause_ == 0s) {
        complain(fmt::format("{}: {}", server_.name(), cause));
    }
    state_ = State::resting;
    connector_.reset();
    watch_.reset();
    socket_ = {};
    client_.reset();
    rest_.cancel();
    pause_ = std::clamp(2 * pause_, 1s, 30s);
    timer_.after(pause_);
    for (const auto& [topic, subscriber] : subscribers_) {
        subscriber->on_loss(cause, true);
    }
}

} // namespace ssd1327::screen
