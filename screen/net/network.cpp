// SPDX-License-Identifier: MIT
#include "net/network.h"

#include <utility>

#include <nlohmann/json.hpp>

#include "net/broker.h"

namespace ssd1327::screen {

HttpClient& Network::http() {
    if (!http_) {
        http_ = make_http_client();
        http_watch_.emplace(loop_, http_->fd(), [this] { http_->work(); });
    }
    return *http_;
}

std::shared_ptr<Broker> Network::broker_for(const SourceSpec& topic) {
    std::shared_ptr<Broker> broker = broker_.lock();
    if (!broker || broker->server() != topic.server) {
        broker_ = broker = std::make_shared<Broker>(loop_, topic.server, topic.folder);
    }
    return broker;
}

void Network::set_header(const std::string& name, const SharedReading& json) {
    std::optional<std::string> value;
    if (json) {
        const auto parsed = nlohmann::json::parse(json->bytes(), nullptr, false);
        value = parsed.is_string() ? parsed.get<std::string>() : json->bytes();
    }
    const Header before = std::exchange(headers_[name], {false, value});
    for (const Watch* watch : watches_) {
        watch->listener_(name, before.value != value);
    }
}

bool Network::renew_header(const std::string& name) {
    bool& pending = headers_[name].pending;
    pending = pending || renew_(name);
    return pending;
}

} // namespace ssd1327::screen
