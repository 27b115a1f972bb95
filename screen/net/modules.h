// SPDX-License-Identifier: MIT
// libcurl and libmosquitto, with all that they link, take megabytes and time to load. So each is in
// a module that is loaded when a screen first needs it. This is what the modules offer.
#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace ssd1327::screen {

/// The longest answer or message.
inline constexpr std::size_t most_bytes_received = 4 << 20;

struct HttpRequest {
    std::string url;
    std::vector<std::string> headers; ///< Each "NAME: VALUE". None goes to another server.
    std::optional<std::string> body;
    std::string ca_file;
};

struct HttpAnswer {
    std::string failure; ///< Empty if a server has answered.
    long status = 0;
    std::string body;
    std::chrono::seconds retry_after{};
    bool from_elsewhere = false; ///< After a redirect to another server.
};

/// Requests that share their connections. Nothing blocks, and nothing has a time limit.
class HttpClient {
public:
    /// A request that is under way for as long as this lasts, which the client must outlast.
    struct Transfer {
        virtual ~Transfer() = default;
    };
    using Done = std::function<void(HttpAnswer)>;

    virtual ~HttpClient() = default;

    /// While this can be read, work() is due.
    virtual int fd() const = 0;
    virtual void work() = 0;
    /// work() calls `done`, which may destroy any transfer. Throws std::runtime_error.
    virtual std::unique_ptr<Transfer> start(HttpRequest request, Done done) = 0;
};

struct MqttAccess {
    std::string host;
    int port = 0;
    bool has_tls = false;
    std::string ca_file;
    std::optional<std::string> user;
    std::optional<std::string> password;
};

/// One connection to a broker. Each method throws std::runtime_error once it is of no more use.
class MqttClient {
public:
    struct News {
        std::string filter;                 ///< As it was given to subscribe().
        std::optional<std::string> message; ///< None if the broker refuses the filter.
    };

    /// So often tend() is due.
    static constexpr std::chrono::seconds tending{5};

    virtual ~MqttClient() = default;

    /// Waits until the broker has accepted it, or `cancel` can be read. No other method blocks.
    virtual void connect(const MqttAccess& access, int cancel) = 0;
    virtual void subscribe(const std::string& filter) = 0;
    virtual void unsubscribe(const std::string& filter) = 0;

    /// While this can be read, read() is due.
    virtual int fd() const = 0;
    /// Takes about one packet.
    virtual std::vector<News> read() = 0;
    /// Keeps the connection alive, and notices if it is not.
    virtual void tend() = 0;
};

/// Each loads its module, and throws if that fails.
std::unique_ptr<HttpClient> make_http_client();
std::unique_ptr<MqttClient> make_mqtt_client();

} // namespace ssd1327::screen

/// The one symbol of each module.
extern "C" {
[[gnu::visibility("default")]] ssd1327::screen::HttpClient* ssd1327_new_http_client();
[[gnu::visibility("default")]] ssd1327::screen::MqttClient* ssd1327_new_mqtt_client();
}
