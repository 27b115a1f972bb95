// SPDX-License-Identifier: MIT
// The sources that ask a server.
#include "net/broker.h"
#include "net/request.h"
#include "sources/source.h"

namespace ssd1327::screen {
namespace {

class UrlSource final : public Source {
public:
    UrlSource(const SourceSpec& spec, const SourceContext& context)
        : Source(spec, context), watch_(network(), [this](const std::string& name, bool changed) {
              on_header(name, changed);
          }) {}

private:
    void start() override {
        request_.emplace(network(), spec(), Variables(), [this](Request::Outcome outcome) {
            request_.reset();
            if (outcome.failure.empty()) {
                finish(std::move(outcome.body));
            } else {
                hold_off(outcome.retry_after);
                fail(outcome.failure);
            }
        });
    }

    bool stop() override {
        request_.reset();
        return true;
    }

    /// A request that is under way sees to a new header itself.
    void on_header(const std::string& name, bool changed) {
        const Text header{Text::Kind::computed, name};
        if (changed && !request_ &&
            std::ranges::count(spec().headers, header, &Texts::value_type::second) > 0) {
            trigger();
        }
    }

    std::optional<Request> request_;
    Network::Watch watch_;
};

class MqttSource final : public Source, Broker::Subscriber {
public:
    MqttSource(const SourceSpec& spec, const SourceContext& context)
        : Source(spec, context), broker_(network().broker_for(spec)) {}
    ~MqttSource() override { broker_->unsubscribe(spec().name()); }

private:
    void start() override { broker_->subscribe(spec().name(), *this); }
    bool stop() override { return false; } // The broker tries again.

    void on_message(std::string message) override { deliver(std::move(message)); }
    void on_loss(const std::string& cause, bool is_logged) override { fail(cause, is_logged); }

    std::shared_ptr<Broker> broker_;
};

} // namespace

std::unique_ptr<Source> make_url_source(const SourceSpec& spec, const SourceContext& context) {
    return std::make_unique<UrlSource>(spec, context);
}

std::unique_ptr<Source> make_mqtt_source(const SourceSpec& spec, const SourceContext& context) {
    return std::make_unique<MqttSource>(spec, context);
}

} // namespace ssd1327::screen
