// SPDX-License-Identifier: MIT
// ssd1327-mqtt.so
#include <fcntl.h>
#include <fmt/core.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <netdb.h>
#include <openssl/ssl.h>
#include <poll.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "common/os/handle.h"
#include "common/text/text.h"
#include "net/modules.h"

namespace ssd1327::screen {
namespace {

class MosquittoClient final : public MqttClient {
public:
    MosquittoClient() {
        [[maybe_unused]] static const int once = [] {
            // A thread may still be connecting when the program ends.
            OPENSSL_init_ssl(OPENSSL_INIT_NO_ATEXIT, nullptr);
            return mosquitto_lib_init();
        }();
        client_.reset(mosquitto_new(nullptr, true, this));
        check(client_ ? MOSQ_ERR_SUCCESS : MOSQ_ERR_ERRNO);
        mosquitto_connect_callback_set(
            get(), [](mosquitto*, void* self, int code) { of(self).verdict_ = code; });
        mosquitto_message_callback_set(
            get(), [](mosquitto*, void* self, const mosquitto_message* message) {
                of(self).on_message(*message);
            });
        mosquitto_subscribe_callback_set(
            get(), [](mosquitto*, void* self, int id, int count, const int* granted) {
                of(self).on_subscribed(id, count > 0 && granted[0] < 0x80);
            });
    }

    ~MosquittoClient() override { mosquitto_disconnect(get()); }

    void connect(const MqttAccess& access, int cancel) override {
        constexpr int keep_alive = 2 * tending.count();
        if (access.user) {
            check(mosquitto_username_pw_set(get(), access.user->c_str(),
                                            access.password ? access.password->c_str() : nullptr));
        }
        if (access.has_tls) {
            use_tls(access.ca_file);
        }
        // mosquitto_connect_async() would block for the lookup too, and try only one address.
        check(mosquitto_connect(get(), access.host.c_str(), access.port, keep_alive));
        fcntl(fd(), F_SETFD, FD_CLOEXEC);
        for (pollfd cancelled{cancel, POLLIN, 0}; !verdict_ && poll(&cancelled, 1, 5) <= 0;) {
            check(mosquitto_loop(get(), 200, 1));
        }
        mosquitto_log_callback_set(get(), nullptr); // It would word a line for each message.
    }

    void subscribe(const std::string& filter) override {
        newest_ = filter;
        check(mosquitto_subscribe(get(), &filters_[filter], filter.c_str(), 0));
    }

    void unsubscribe(const std::string& filter) override {
        filters_.erase(filter);
        live_.erase(filter);
        check(mosquitto_unsubscribe(get(), nullptr, filter.c_str()));
    }

    int fd() const override { return mosquitto_socket(get()); }

    std::vector<News> read() override {
        check(mosquitto_loop_read(get(), 1));
        return std::exchange(news_, {});
    }

    void tend() override {
        const int result = mosquitto_loop_misc(get());
        check(fd() < 0 ? MOSQ_ERR_KEEPALIVE : result);
        // All that we send is short, so it seldom has to wait for this.
        check(mosquitto_loop_write(get(), 1));
    }

private:
    mosquitto* get() const { return client_.get(); }
    static MosquittoClient& of(void* self) { return *static_cast<MosquittoClient*>(self); }

    void use_tls(const std::string& ca_file) {
        if (ca_file.empty()) {
            check(mosquitto_int_option(get(), MOSQ_OPT_TLS_USE_OS_CERTS, 1));
            advice_ = "; for a home-made certificate, add `ca_file`";
        } else if (mosquitto_tls_set(get(), ca_file.c_str(), nullptr, nullptr, nullptr, nullptr) !=
                   MOSQ_ERR_SUCCESS) {
            throw std::runtime_error("cannot read " + ca_file);
        }
        mosquitto_log_callback_set(get(), [](mosquitto*, void* self, int level, const char* line) {
            if (level == MOSQ_LOG_ERR && of(self).tls_fault_.empty()) {
                of(self).note_tls_fault(line);
            }
        });
    }

    /// Only while the library logs its error does it still have the session.
    void note_tls_fault(const char* line) {
        const auto* session = static_cast<const SSL*>(mosquitto_ssl_get(get()));
        const long result = session != nullptr ? SSL_get_verify_result(session) : X509_V_OK;
        tls_fault_ = result == X509_V_OK
                         ? fmt::format("TLS has failed: {}", line)
                         : fmt::format("its certificate is refused: {}{}",
                                       X509_verify_cert_error_string(result), advice_);
    }

    void on_message(const mosquitto_message& message) {
        const auto size = static_cast<std::size_t>(message.payloadlen);
        for (const auto& [filter, id] : filters_) {
            bool matches = false;
            mosquitto_topic_matches_sub(filter.c_str(), message.topic, &matches);
            // A retained message answers a new subscription, and may be older than what another
            // filter has had.
            if (matches && !message.retain) {
                live_.insert(filter);
            }
            if (matches && (!message.retain || !live_.contains(filter) || filter == newest_)) {
                // One byte too many tells that it is too long.
                news_.push_back(
                    {filter, std::string(size > 0 ? static_cast<const char*>(message.payload) : "",
                                         std::min(size, most_bytes_received + 1))});
            }
        }
    }

    void on_subscribed(int id, bool granted) {
        for (const auto& [filter, its_id] : filters_) {
            if (its_id == id && !granted) {
                news_.push_back({filter});
            }
        }
    }

    void check(int result) const {
        if (result != MOSQ_ERR_SUCCESS) {
            throw std::runtime_error(cause_of(result, errno));
        }
    }

    std::string cause_of(int result, int error) const {
        const int code = verdict_.value_or(0);
        if (code == CONNACK_REFUSED_BAD_USERNAME_PASSWORD ||
            code == CONNACK_REFUSED_NOT_AUTHORIZED) {
            return "it refuses the login; check `user` and `password` under [mqtt]";
        }
        if (code != CONNACK_ACCEPTED) {
            return std::string(trim(mosquitto_connack_string(code), "."));
        }
        if (!tls_fault_.empty()) {
            return tls_fault_;
        }
        switch (result) {
        case MOSQ_ERR_EAI:
            return fmt::format("cannot find the host: {}", gai_strerror(error));
        case MOSQ_ERR_KEEPALIVE:
            return "it has stopped answering";
        case MOSQ_ERR_ERRNO:
            return fmt::format("{}: {}", verdict_ ? "the connection is lost" : "cannot connect",
                               std::strerror(error));
        case MOSQ_ERR_CONN_LOST:
            return verdict_ ? "the connection is lost"
                            : "it hangs up; check the port, and whether it needs mqtts://";
        default:
            return std::string(trim(mosquitto_strerror(result), "."));
        }
    }

    std::optional<int> verdict_; ///< The broker's answer to connect(); 0 is yes.
    std::string tls_fault_;
    std::string advice_;
    std::map<std::string, int> filters_; ///< Each with the id of its request.
    std::set<std::string> live_;         ///< Those that have had a message that was not retained.
    std::string newest_;
    std::vector<News> news_;
    Handle<mosquitto, mosquitto_destroy> client_;
};

} // namespace
} // namespace ssd1327::screen

ssd1327::screen::MqttClient* ssd1327_new_mqtt_client() {
    return new ssd1327::screen::MosquittoClient;
}
